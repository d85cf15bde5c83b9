#include "store/upload.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/random.h>
#include <time.h>
#include <unistd.h>

/* Listing a large folder costs more than writing a block does. */
enum { BYTES_BETWEEN_LISTINGS = 16 << 20 };

typedef struct {
    const upload *change;
    bool counts_uploads;
    size_t bytes;
} tally;

static void add_other_entry(void *context, folder_entry entry) {
    tally *others = context;
    const char *own = entry.is_upload ? others->change->hidden_name : others->change->name;
    if (strcmp(entry.name, own) != 0 && (others->counts_uploads || !entry.is_upload)) {
        others->bytes += entry.bytes;
    }
}

/* Other uploads count until the last check, so that many at once cannot overfill the disk. */
static bool has_room(upload *change, size_t size, bool counts_uploads) {
    tally others = {change, counts_uploads, 0};
    size_t most = change->folder->max_total;
    if (!folder_visit(change->folder, add_other_entry, &others, &change->call->error)) {
        return false;
    }
    if (others.bytes + size > most) {
        return fail(&change->call->error, STORAGE_FULL,
                    "The scenes may have %zu bytes in all (--max-scenes-total). The others have "
                    "%zu, and this one at least %zu. Delete some, or raise the limit.",
                    most, others.bytes, size);
    }
    size_t spare = most - others.bytes - change->size;
    change->room_checked_to =
        change->size + (spare < BYTES_BETWEEN_LISTINGS ? spare : BYTES_BETWEEN_LISTINGS);
    return true;
}

/* Between its making and its locking, another daemon may take the file for abandoned. */
static bool create_locked(upload *change) {
    for (;;) {
        uint64_t random;
        if (getrandom(&random, sizeof random, 0) != sizeof random) {
            return false;
        }
        snprintf(change->hidden_name, sizeof change->hidden_name, UPLOAD_PREFIX "%016" PRIx64,
                 random);
        change->file = openat(change->parent, change->hidden_name,
                              O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0640);
        if (change->file < 0) {
            return false;
        }
        bool is_taken = flock(change->file, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
        struct stat facts;
        if (!is_taken && (fstat(change->file, &facts) != 0 || facts.st_nlink > 0)) {
            return true;
        }
        close(change->file);
    }
}

bool upload_begin(upload *change, const scene_folder *folder, api_call *call, const char *name,
                  size_t expected) {
    *change = (upload){folder, call, name, folder_open(folder, &call->error), .file = -1};
    return change->parent >= 0 && has_room(change, expected, true) &&
           (create_locked(change) || fail_for_storage(&call->error, "create the scene's file"));
}

bool upload_write(upload *change, const char *bytes, size_t size) {
    if (change->size + size > change->room_checked_to &&
        !has_room(change, change->size + size, true)) {
        return false;
    }
    for (size_t done = 0; done < size;) {
        ssize_t written = write(change->file, bytes + done, size - done);
        if (written < 0 && errno != EINTR) {
            return fail_for_storage(&change->call->error, "write the scene's file");
        }
        done += written < 0 ? 0 : (size_t)written;
    }
    change->size += size;
    return true;
}

/* A file system's own clock ticks in milliseconds, and it reuses inodes, so that two quick uploads
 * of one size could otherwise look alike. */
static bool stamp_and_flush(upload *change) {
    struct timespec times[2] = {{.tv_nsec = UTIME_OMIT}};
    clock_gettime(CLOCK_REALTIME, &times[1]);
    futimens(change->file, times);
    return fsync(change->file) == 0 ||
           fail_for_storage(&change->call->error, "write the scene's file");
}

/* Empty if there is no such scene, and then the problem says why. */
static file_version current_version(const scene_folder *folder, const char *name, problem *error) {
    struct stat facts;
    int file = folder_open_scene(folder, name, &facts, error);
    if (file < 0) {
        return (file_version){""};
    }
    close(file);
    return version_of(&facts);
}

/* Some file systems cannot flush a folder, and do not need to. */
static bool flush_folder(int folder, problem *error) {
    return fsync(folder) == 0 || errno == EINVAL ||
           fail_for_storage(error, "make sure that the change is on the disk");
}

static bool take_name(upload *change, file_version *stored) {
    problem *error = &change->call->error;
    if (renameat(change->parent, change->hidden_name, change->parent, change->name) != 0) {
        return errno == EISDIR ? fail(error, INVALID_REQUEST,
                                      "A folder among the scenes has that name. Choose another.")
                               : fail_for_storage(error, "give the scene's file its name");
    }
    *change->hidden_name = '\0';
    struct stat facts;
    *stored = fstat(change->file, &facts) == 0 ? version_of(&facts) : (file_version){""};
    return flush_folder(change->parent, error);
}

bool upload_commit(upload *change, conditions asked, bool *replaced, file_version *stored) {
    api_call *call = change->call;
    int lock = stamp_and_flush(change) ? folder_lock(change->folder, call, &call->error) : -1;
    if (lock < 0) {
        return false;
    }
    file_version old = current_version(change->folder, change->name, &(problem){0});
    *replaced = *old.text;
    bool is_stored = meets_conditions(&old, asked, &call->error) &&
                     has_room(change, change->size, false) && take_name(change, stored);
    close(lock);
    return is_stored;
}

void upload_close(upload *change) {
    if (change->folder && change->file >= 0) {
        if (*change->hidden_name) {
            unlinkat(change->parent, change->hidden_name, 0);
        }
        close(change->file);
    }
    if (change->folder && change->parent >= 0) {
        close(change->parent);
    }
    change->folder = NULL;
}

bool delete_scene(const scene_folder *folder, api_call *call, const char *name, conditions asked) {
    problem *error = &call->error;
    int lock = folder_lock(folder, call, error);
    if (lock < 0) {
        return false;
    }
    file_version old = current_version(folder, name, error);
    bool is_deleted =
        *old.text && meets_conditions(&old, asked, error) &&
        (unlinkat(lock, name, 0) == 0 || fail_for_storage(error, "delete the scene's file")) &&
        flush_folder(lock, error);
    close(lock);
    return is_deleted;
}
