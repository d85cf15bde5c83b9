/* A text file's lines, words and numbers, in any encoding and with any line ending. */
#ifndef API_MESHES_TEXT_READER_H
#define API_MESHES_TEXT_READER_H

#include "files/wide_text.h"
#include "meshes/faults.h"

/* Good until the reader moves to another line. */
typedef struct {
    const char *at;
    size_t size;
} text_word;

typedef struct {
    file_source *source;
    const char *at;
    const char *end;  /* of the whole lines in hand */
    const char *held; /* the end of all that is in hand */
    size_t line;      /* from 1 */
    bool joins_lines; /* a line that ends in a backslash goes on in the next */

    wide_text wide;
    buffer decoded;
    bool is_garbled; /* just after what is decoded */

    bool has_point, has_comma; /* as the decimal mark of some coordinate */
    size_t doubtful_line;      /* the first with a number like 1,234 */
} text_reader;

/* Sure to be part of a word. */
static inline bool is_plain(char character) {
    return (unsigned char)character > ' ' && character != '\\';
}

/* Starts at the source's first byte, before line 1. Either way, call text_close afterwards. */
bool text_open(text_reader *text, file_source *source);
void text_close(text_reader *text);

/* Leaves the rest of this line, for the first word of the next that has any. False at the file's
 * end, or after an error. */
bool text_next_line(text_reader *text);

bool text_seek_word(text_reader *text);

/* Moves to the line's next word, if it has one. Most are after one space, or none. */
static inline bool text_has_word(text_reader *text) {
    const char *at = text->at + (text->at < text->end && *text->at == ' ');
    if (at < text->end && is_plain(*at)) {
        text->at = at;
        return true;
    }
    return text_seek_word(text);
}

/* The same, or else to the next line's first. */
static inline bool text_find_word(text_reader *text) {
    return text_has_word(text) || text_next_line(text);
}

bool text_parts_words(const text_reader *text, const char *at);

static inline bool text_ends_word(const text_reader *text, const char *at) {
    return at == text->end ||
           (!is_plain(*at) && (*at == ' ' || *at == '\n' || text_parts_words(text, at)));
}

/* Empty at the line's end. */
static inline text_word text_next_word(text_reader *text) {
    text_has_word(text);
    const char *start = text->at, *at = start;
    while (!text_ends_word(text, at)) {
        at++;
    }
    text->at = at;
    return (text_word){start, (size_t)(at - start)};
}

/* The next word on this line or a later one. */
static inline text_word text_next_token(text_reader *text) {
    text_find_word(text);
    return text_next_word(text);
}

/* Goes to the line's end, through any lines that are joined to it. */
void text_skip_rest(text_reader *text);

/* Appends the rest of the line. */
bool text_read_rest(text_reader *text, buffer *rest);

__attribute__((format(printf, 2, 3))) bool text_fail(text_reader *text, const char *format, ...);

/* Fails with what was expected, and what was found in its place. */
bool text_expected(text_reader *text, const char *expected, text_word found);

/* In any letter case; `keyword` is in lower case. */
static inline bool is_word(text_word word, const char *keyword) {
    if (word.size != strlen(keyword)) {
        return false;
    }
    for (size_t i = 0; i < word.size; i++) {
        char letter = word.at[i];
        if ((letter >= 'A' && letter <= 'Z' ? letter + ('a' - 'A') : letter) != keyword[i]) {
            return false;
        }
    }
    return true;
}

/* For "%.*s". */
static inline int quoted_size(text_word word) {
    return word.size < QUOTED_BYTES ? (int)word.size : QUOTED_BYTES;
}

#endif
