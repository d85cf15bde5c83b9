# Shared by the tests of the two ways that docs/library.md gives for CMake.

# Prints the page's Nth block in a language: library_example LANGUAGE N
library_example() {
    awk -v fence="\`\`\`$1" -v wanted="$2" '
        $0 == "```" { inside = 0 }
        inside && count == wanted
        $0 == fence { inside = 1; count++ }' "$source/docs/library.md"
}

# Writes a project around the Nth CMake block: write_project FOLDER N
write_project() {
    mkdir "$1"
    library_example c 1 >"$1/example.c"
    {
        echo 'cmake_minimum_required(VERSION 3.21)'
        echo 'project(user C)'
        echo 'add_executable(example example.c)'
        library_example cmake "$2"
    } >"$1/CMakeLists.txt"
}
