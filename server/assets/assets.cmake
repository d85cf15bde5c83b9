# embed(URL_PATH FILE) adds a file to the table of assets.h; write_assets(OUTPUT) writes that table.
set(asset_types .yaml application/yaml .html text/html .js text/javascript .css text/css
                .svg image/svg+xml .txt text/plain .json application/json)

macro(embed url file)
  list(LENGTH asset_files asset_number)
  list(APPEND asset_files "${file}")
  get_filename_component(asset_extension "${file}" LAST_EXT)
  list(FIND asset_types ${asset_extension} asset_type)
  math(EXPR asset_type "${asset_type} + 1")
  list(GET asset_types ${asset_type} asset_type)
  string(APPEND asset_data "EMBED(asset_${asset_number}, \"${file}\");\n")
  string(APPEND asset_rows "    {\"${url}\", \"${asset_type}; charset=utf-8\", "
                           "asset_${asset_number}, asset_${asset_number}_end},\n")
endmacro()

macro(write_assets output)
  configure_file(assets/assets.c.in ${output} @ONLY)
  set_source_files_properties(${output} PROPERTIES OBJECT_DEPENDS "${asset_files}")
endmacro()
