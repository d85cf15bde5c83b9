/* Files built into the program. assets.cmake writes the table. */
#ifndef SERVER_ASSETS_ASSETS_H
#define SERVER_ASSETS_ASSETS_H

typedef struct {
    const char *path, *content_type;
    const char *start, *end;
} asset;

/* Ends with a NULL path. */
extern const asset ASSETS[];

#endif
