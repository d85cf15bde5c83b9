/* Names the machine, the compiler and the other libraries that a run's figures come from. */
#include "conequery.h"
#include "timing.h"

#include <embree3/rtcore_config.h>
#include <string.h>

static void describe(const char *name, const char *text) {
    printf("  %-16s %s\n", name, text);
    record_text(name, text);
}

static void describe_by(const char *name, const char *command) {
    buffer output = {0};
    insist(run_shell(&output, "%s", command) == 0 && output.size > 1, command);
    buffer_string(&output);
    output.data[strcspn(output.data, "\n")] = '\0';
    describe(name, output.data);
    buffer_release(&output);
}

/* Debian is asked first, as libccd and assimp tell pkg-config an earlier release's number. */
static void describe_library(const char *name, const char *package, const char *module) {
    char command[200];
    snprintf(command, sizeof command,
             "{ dpkg-query -W -f '${Version}' %s || pkg-config --modversion %s; } 2>/dev/null | "
             "sed 's/[-+~].*//'",
             package, module);
    describe_by(name, command);
}

int main(void) {
    printf("\nThe %s\n", begin_figures("machine"));
    describe_by("processor", "LC_ALL=C lscpu | sed -n 's/^Model name: *//p'");
    describe_by("model", "LC_ALL=C lscpu | sed -nE 's/^(CPU )?(family|Model): */\\L\\2 /p' | "
                         "paste -sd ' '");
    describe_by("kind",
                "grep -qw hypervisor /proc/cpuinfo && echo virtual machine || echo machine");
    describe_by("cores", "nproc");
    describe("instruction set", cq_instruction_set());
    describe_by("system", ". /etc/os-release && echo \"$NAME $VERSION_ID\"");
    describe("compiler", COMPILER);
    describe_library("FCL", "libfcl-dev", "fcl");
    describe_library("libccd", "libccd-dev", "ccd");
    describe_library("Bullet", "libbullet-dev", "bullet-float64");
    describe_library("assimp", "libassimp-dev", "assimp");
    describe_library("jansson", "libjansson-dev", "jansson");
    describe_library("libmicrohttpd", "libmicrohttpd-dev", "libmicrohttpd");
    describe("Embree", RTC_VERSION_STRING);
    describe_by("nginx", "nginx -v 2>&1 | sed 's|.*/||'");
    describe_by("NumPy", "/usr/bin/python3 -c 'import numpy; print(numpy.__version__)'");
    return 0;
}
