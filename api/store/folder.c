#include "store/folder.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/openat2.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

/* Without O_NONBLOCK, opening a pipe would wait for a writer. */
enum { READING = O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC };

bool fail_for_storage(problem *error, const char *action) {
    int cause = errno;
    char text[128];
    bool is_full = cause == ENOSPC || cause == EDQUOT || cause == EFBIG;
    bool is_busy = cause == EMFILE || cause == ENFILE || cause == ENOMEM;
    problem_code otherwise = is_busy ? OVERLOADED : STORAGE_FAILED;
    return fail(error, is_full ? STORAGE_FULL : otherwise, "The server cannot %s: %s.%s", action,
                strerror_r(cause, text, sizeof text),
                is_full ? " Delete some scenes, or give their folder more room." : "");
}

bool folder_is_writable(const scene_folder *folder, problem *error) {
    bool is_refused = faccessat(AT_FDCWD, folder->path, W_OK, AT_EACCESS) != 0 &&
                      (errno == EROFS || errno == EACCES || errno == EPERM);
    return !is_refused ||
           fail(error, READ_ONLY,
                "The folder of scenes (--scenes) is read-only to this server. Its scenes can be "
                "queried, but none can be stored or deleted.");
}

int folder_open(const scene_folder *folder, problem *error) {
    int opened = open(folder->path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (opened < 0) {
        fail_for_storage(error, "open the folder of scenes (--scenes)");
    }
    return opened;
}

/* Follows a link only while it stays in the folder, as those of a Kubernetes ConfigMap do. */
static int open_link(const scene_folder *folder, const char *name) {
    int root = open(folder->path, O_PATH | O_DIRECTORY | O_CLOEXEC);
    struct open_how how = {.flags = READING, .resolve = RESOLVE_BENEATH};
    int file = root < 0 ? -1 : (int)syscall(SYS_openat2, root, name, &how, sizeof how);
    if (root >= 0) {
        close(root);
    }
    errno = ELOOP;
    return file;
}

int folder_open_scene(const scene_folder *folder, const char *name, struct stat *facts,
                      problem *error) {
    if (read_ending(name).format == NO_SCENE_FORMAT) {
        fail(error, NOT_FOUND, "There is no scene \"%s\". %s", name, SCENE_ENDINGS);
        return -1;
    }
    char path[PATH_MAX + MAX_NAME_SIZE + 2];
    snprintf(path, sizeof path, "%s/%s", folder->path, name);
    int file = open(path, READING | O_NOFOLLOW);
    file = file < 0 && errno == ELOOP ? open_link(folder, name) : file;
    int cause = errno;
    if (file >= 0) {
        if (fstat(file, facts) == 0 && S_ISREG(facts->st_mode)) {
            return file;
        }
        close(file);
        cause = ENOENT;
    }
    if (cause == ENOENT || cause == ELOOP || cause == ENXIO) {
        fail(error, NOT_FOUND, "There is no scene \"%s\". %s", name,
             cause == ELOOP ? "That name is a link, and only relative ones that stay in the folder "
                              "are followed."
                            : "GET /v1/scenes lists them, and PUT /v1/scenes/{name} stores one.");
    } else {
        fail_for_storage(error, "open the scene's file");
    }
    return -1;
}

/* A file system with no locks leaves only the folder's total and If-Match inexact. */
int folder_lock(const scene_folder *folder, const api_call *call, problem *error) {
    int opened = folder_open(folder, error);
    while (opened >= 0 && flock(opened, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        if (!call_has_time(call, error)) {
            close(opened);
            return -1;
        }
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
    }
    return opened;
}

/* Returns whether a daemon is still writing it. */
static bool remove_if_abandoned(int folder, const char *name) {
    int file = openat(folder, name, READING | O_NOFOLLOW);
    bool is_abandoned = file >= 0 && flock(file, LOCK_SH | LOCK_NB) == 0;
    if (is_abandoned) {
        unlinkat(folder, name, 0);
    }
    if (file >= 0) {
        close(file);
    }
    return !is_abandoned;
}

static bool read_entry(const scene_folder *folder, int opened, folder_entry *entry) {
    const char *name = entry->name;
    entry->is_upload = strncmp(name, UPLOAD_PREFIX, strlen(UPLOAD_PREFIX)) == 0;
    bool counts = entry->is_upload ? remove_if_abandoned(opened, name)
                                   : !name_fault(name, strlen(name)) &&
                                         read_ending(name).format != NO_SCENE_FORMAT;
    struct stat facts;
    if (!counts || fstatat(opened, name, &facts, AT_SYMLINK_NOFOLLOW) != 0) {
        return false;
    }
    if (S_ISLNK(facts.st_mode) && !entry->is_upload) {
        int file = folder_open_scene(folder, name, &facts, &(problem){0});
        if (file < 0) {
            return false;
        }
        close(file);
    }
    entry->bytes = (size_t)facts.st_size;
    return S_ISREG(facts.st_mode);
}

bool folder_visit(const scene_folder *folder, void (*visit)(void *context, folder_entry entry),
                  void *context, problem *error) {
    DIR *listing = opendir(folder->path);
    if (!listing) {
        return fail_for_storage(error, "open the folder of scenes (--scenes)");
    }
    for (const struct dirent *next; (errno = 0, next = readdir(listing));) {
        folder_entry entry = {.name = next->d_name};
        if (read_entry(folder, dirfd(listing), &entry) && visit) {
            visit(context, entry);
        }
    }
    bool is_whole = errno == 0 || fail_for_storage(error, "list the folder of scenes");
    closedir(listing);
    return is_whole;
}

/* Each new folder's name is flushed too, or a crash could lose it with the scenes in it. */
static bool make_folders(const char *whole) {
    char path[PATH_MAX];
    for (size_t size = 1; size <= strlen(whole) && size < sizeof path; size++) {
        snprintf(path, sizeof path, "%.*s", (int)size, whole);
        if ((whole[size] && whole[size] != '/') || access(path, F_OK) == 0) {
            continue;
        }
        if (mkdir(path, 0750) != 0 && errno != EEXIST) {
            return false;
        }
        int made = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
        int parent = made < 0 ? -1 : openat(made, "..", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
        if (parent >= 0) {
            fsync(parent);
            close(parent);
        }
        if (made >= 0) {
            close(made);
        }
    }
    return true;
}

bool folder_prepare(const scene_folder *folder) {
    return make_folders(folder->path) && folder_visit(folder, NULL, NULL, &(problem){0});
}
