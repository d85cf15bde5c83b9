/* A text table as people save it gives the clean file's answers, or a message naming the cause. */
#include "bulk_driver.h"
#include "endpoints/endpoints.h"
#include "random.h"
#include "suite.h"

#include <stdio.h>

/* However it is split or packed, the outcome is the same. */
static bulk_outcome deliver_every_way(bulk_delivery whole) {
    api_install();
    whole.piece = whole.size;
    whole.length_known = true;
    bulk_outcome wanted = deliver_bulk(whole);
    buffer packed = {0};
    append_gzipped(&packed, whole.body, whole.size);
    size_t ways = whole.size < 400 ? whole.size + 4 : 4;
    for (size_t way = 0; way < ways; way++) {
        bulk_delivery other = whole;
        other.works_eagerly = true;
        other.length_known = false;
        other.first_piece = way < 4 ? 0 : way - 3;
        other.piece = way < 4 ? 1 + way % 2 * 6 : whole.size;
        if (way < 2) {
            other.body = packed.data;
            other.size = packed.size;
            other.is_gzipped = way == 1;
        }
        bulk_outcome got = deliver_bulk(other);
        EXPECT(is_same_outcome(&got, &wanted), "way %zu gave \"%s\", and not \"%s\"", way,
               got.error.detail, wanted.error.detail);
        buffer_release(&got.reply);
    }
    buffer_release(&packed);
    return wanted;
}

static bulk_delivery points(const char *text, const char *columns) {
    return (bulk_delivery){{QUERY_DISTANCE, CQ_POINT}, text, strlen(text), .columns = columns};
}

static void expect_reply(bulk_delivery delivery, const char *reply) {
    bulk_outcome got = deliver_every_way(delivery);
    ck_assert_msg(!got.error.code, "%s", got.error.detail);
    ck_assert_str_eq(buffer_string(&got.reply), reply);
    buffer_release(&got.reply);
}

/* Each holds (6, 0, 7) and (0, 0, -1.5), on the lines given. */
static const struct {
    size_t first, second;
    const char *text, *columns;
} SAME[] = {
    {1, 2, "6,0,7\n0,0,-1.5\n"},
    {1, 2, "6 0 7\r0 0 -1.5"},
    {1, 2, "  6   0\t7 \r\n\t0 0   -1.5\r\n\x1A"},
    {1, 2, "6\t0\t7\n0 0 -1.5\n"},
    {1, 2, "6;0;7\n0;0;-1,5\n"},
    {1, 2, "6,000;0;7\n0;0;-1,500\n"},
    {1, 2, "6.000;0.000;7\n0;0;-1.500\n"},
    {1, 2, "6,0 0,0 7,0\n0 0 -1,5\n"},
    {1, 2, "6,000\t0\t7\n0\t0\t-1,5\n"},
    {1, 2, "6|0|7\n0|0|-1.5\n"},
    {1, 2, "+6., .0, 0.7E+01,\n0,1e-999,-15e-1,,\n"},
    {1, 2,
     "6,0,7\n0,0\xC2\xA0,\xE2\x88\x92"
     "0.15D+01\n"},
    {1, 2, "\"6\",\"0\",\"7\"\n\"0\",\"0\",\"-1,5\"\n"},
    {1, 2, "6 0 7 # the first\n0 0 -1.5 # the second\n"},
    {1, 3, "6,0,7\r\r\n0,0,-1.5\r\r\n"},
    {2, 3, "2\n6 0 7\n0 0 -1.5\n"},
    {2, 3, "\xEF\xBB\xBFZ,Y,X\n7,0,6\n-1.5,0,0\n"},
    {2, 3, "//X,Y,Z,R,G,B\n6,0,7,1,2,3\n0,0,-1.5,1,2,3\n"},
    {2, 3, "# z y x\n7,0,6\n-1.5,0,0\n"},
    {2, 3, "# Columns: id x y z\n1 6 0 7\n2 0 0 -1.5\n"},
    {2, 3, "# x y z in metres\n6 0 7\n0 0 -1.5\n"},
    {2, 3, "#,x,y,z\n1,6,0,7\n2,0,0,-1.5\n"},
    {2, 3, ",x,y,z\n0,6,0,7\n1,0,0,-1.5\n"},
    {2, 3, "Z (m) X (m) Y (m)\n7 6 0\n-1.5 0 0\n"},
    {2, 3, "z_m;\"x [m]\";Y/m\n7;6;0\n-1,5;0;0\n"},
    {2, 3, "Height,Northing,Easting\n7,0,6\n-1.5,0,0\n"},
    {2, 3, "height,pos.z,x,y,z\n1,1,6,0,7\n1,1,0,0,-1.5\n"},
    {2, 3, "first,second,third\n6,0,7\n0,0,-1.5\n"},
    {2, 3, "\"name\" \"x\"\t\"y\"  \"z\"\n\"a b\" 6 0 7\n\"\" 0 0 -1.5\n"},
    {2, 3, "note,x,y,z\n5\" pipe,6,0,7\n\"a \"\"b\"\", c\",0,0,-1.5\n"},
    {2, 3, "x,y,z,note\n6,0,7,\n0,0,-1.5,no. # 2\n"},
    {2, 3, "[Survey]\n6,0,7\n0,0,-1.5\n"},
    {2, 3, "id,x,y,z\nsummit,6,0,7\ntotal station,0,0,-1.5\n"},
    {2, 3, "v x y z\n1 6 0 7\n2 0 0 -1.5\n"},
    {2, 4, "x,y,z\n6,0,7\n\xEF\xBB\xBFx,y,z\n0,0,-1.5\n"},
    {2, 5, "x,note,y,z\n6,\"two\n1,2,3,4\r\nmore\",0,7\n0,,0,-1.5\n"},
    {3, 4, "\"X\n(m)\",y,z\n6,0,7\n0,0,-1.5\n"},
    {3, 4, "sep=;\nx;y;z\n6;0;7\n0;0;-1,5\n"},
    {3, 4, "name,x,y,z\n,m,m,m\nA,6,0,7\nB,0,0,-1.5\n"},
    {3, 4, "x y z\n--- --- ---\n6 0 7\n0 0 -1.5\n"},
    {3, 4, "Points with x y z in metres\nz,y,x\n7,0,6\n-1.5,0,0\n"},
    {3, 4, "Scan 1 of 2 on day 3 at the site\n\n6 0 7\n0 0 -1.5\n"},
    {4, 5, "Origin,1,2,3\nPoints,2\nx,y,z\n6,0,7\n0,0,-1.5\n"},
    {4, 8, "Hall 3,,\n,,\nx,y,z\n6,0,7\n,,\n# 1,2,3\n\"# a, b\",,\n0,0,-1.5\n\n"},
    {2, 3, "H\xF6he;a;b\n7;0;6\n-1,5;0;0\n", "b,a,H\xC3\x96HE"},
    {2, 3, "lat,lon,h (m),x\n6,0,7,1\n0,0,-1.5,1\n", "LAT,1,h"},
    {2, 3, "x,X,z\n0,6,7\n0,0,-1.5\n", "X,x,z"},
    {2, 3, "id,c,b,a\nP1,7,0,6\nP2,-1.5,0,0\n", "3,2,1"},
    {1, 2, "a b c d 6 0 7\na b c d 0 0 -1.5\n", "4,5,6"},
    {1, 2, "6,0,7,,\n0,0,-1.5,8,text\n", "0,1,2"},
};

TABLE_TEST(every_spelling_gives_the_clean_files_answer, SAME) {
    bulk_delivery delivery = points(SAME[_i].text, SAME[_i].columns);
    char reply[80];
    snprintf(reply, sizeof reply, "line,distance\n%zu,5\n%zu,2.5\n", SAME[_i].first,
             SAME[_i].second);
    expect_reply(delivery, reply);
}

static const struct {
    size_t line, column;
    const char *cause, *text, *columns;
} REFUSED[] = {
    {2, 2, "\"abc\" is not a number", "1,2,3\n1,abc,3\n"},
    {2, 3, "\"3 m\" is not a number", "x,y,z\n1,2,3 m\n4,5,6\n"},
    {3, 1, "empty", "x,y,z\n1,2,3\n,2,3\n"},
    {2, 1, "not a finite", "1,2,3\nNaN,2,3\n"},
    {2, 3, "1e50", "1,2,3\n1,2,1e51\n1,2,x\n"},
    {2, 1, "#N/A", "1,2,3\n#N/A,2,3\n"},
    {2, 1, "#DIV/0!", "1,2,3\n#DIV/0!,2,3\n"},
    {2, 1, "#####", "1,2,3\n#####,2,3\n"},
    {3, 1, "may be a comment", "id,x,y,z\na,1,2,3\n#12,1,2,3\n"},
    {4, 1, "\"Total\" may start a summary", "id,x,y,z\na,1,2,3\nb,1,2,3\nTotal,2,4,6\n"},
    {3, 1, "\"MEAN:\" may start a summary", "id;x;y;z\na;1;2;3\n\"MEAN:\";1;2;3\n"},
    {2, 3, "row has 2 columns", "1,2,3\n1,2\n"},
    {3, 4, "row has 3 columns", "x,y,z,i\n1,2,3,4\n2,3,4\n"},
    {2, 4, "decimal comma", "x,y,z\n1,5,2,3\n"},
    {2, 4, "missing from the header", "x y z\n1 1 2 3\n"},
    {2, 2, "row has 1 column,", "1,2,3\nEnd of report\n"},
    {1, 1, "start it with #", "1O,2,3\n4,5,6\n"},
    {1, 1, "start it with #", "abc,2,3\n4,5,6\n"},
    {1, 1, "start it with #", "NA,NA,NA\n4,5,6\n"},
    {1, 3, "start it with #", "1,2\n4,5,6\n"},
    {1, 0, "pandas", "0,1,2\n0.5,1.5,2.5\n"},
    {1, 0, "pandas", ",0,1,2\n0,5,1,2\n", "1,2,3"},
    {1, 1, "3 stands alone", "3\n1 2 3\n4 5 6\n"},
    {2, 1, "\"1,234\" is ambiguous", "x\ty\tz\n1,234\t2\t3\n"},
    {2, 2, "\"1,234\" is ambiguous", "x,y,z\n1,\"1,234\",3\n"},
    {1, 1, "\"1.234\" is ambiguous", "1.234;2;3\n4;5;6\n"},
    {2, 1, "one decimal mark", "1,5;2;3\n1.234;2;3\n"},
    {3, 1, "one decimal mark", "1,2,3\n1.5,2,3\n\"1,234\",2,3\n"},
    {1, 1, "thousands", "1.234,5;2.345,6;3,0\n"},
    {2, 2, "thousands", "x,y,z\n1,\"1,234.5\",3\n4,5,6\n"},
    {1, 1, "thousands", "1 234\t2 345\t3 456\n"},
    {1, 0, "has 4 columns, and a point takes 3", "1,2,3,4\n5,6,7,8\n"},
    {1, 0, "has 2 columns", "1.5,2.5\n3.5,4.5\n"},
    {1, 0, "has 4 columns", "q,w,e,f\n1,2,3,4\n"},
    {1, 0, "latitude", "Lat,Lon,Alt\n1,2,3\n"},
    {1, 0, "latitude", "# lon lat h\n1 2 3\n"},
    {1, 0, "angle", "x (deg),y (deg),z (m)\n1,2,3\n"},
    {1, 0, "m and mm", "x_m,y_m,z_mm\n1,2,3\n"},
    {2, 0, "m and ft", "x,y,z\nm,m,feet\n1,2,3\n"},
    {1, 0, "(id, x, y) does not name", "id,x,y\n1,2,3\n"},
    {1, 0, "does not name", "foo_z,foo_y,foo_x\n1,2,3\n"},
    {1, 0, "ambiguous", "x,y,z,X\n1,2,3,4\n"},
    {1, 0, "header of 3 columns", "# x y z\n1 2 3 4\n"},
    {2, 4, "A quote opens", "x,y,z,note\n1,2,3,\"open\n4,5,6,\n"},
    {2, 4, "A quote opens", "x,y,z,note\n1,2,3,\"open\n4,5,6,\"text\"\n"},
    {2, 0, "does not start as a table", "\nnothing here but words, and no numbers\n"},
    {1, 0, "has no \"w\"", "x,y,z\n1,2,3\n", "x,y,w"},
    {1, 0, "no header", "1,2,3\n", "x,y,z"},
    {1, 0, "position 3", "1,2,3\n", "1,2,3"},
    {0, 0, "gives 2 columns", "1,2,3\n", "0,1"},
    {1, 0, "gives 2 columns", "x,y,z\n1,2,3\n", "x,y"},
    {0, 0, "neither a name", "1,2,3\n", "0,,1"},
};

TABLE_TEST(doubts_and_faults_are_named, REFUSED) {
    problem got = deliver_every_way(points(REFUSED[_i].text, REFUSED[_i].columns)).error;
    ck_assert_msg(strstr(got.detail, REFUSED[_i].cause) && got.line == REFUSED[_i].line &&
                      got.column == REFUSED[_i].column,
                  "%s", got.detail);
    ck_assert_int_eq(got.code, strstr(got.detail, "=skip") ? INVALID_VALUE : INVALID_REQUEST);
}

TEST(skipped_rows_keep_their_lines_and_have_empty_cells) {
    const char *text = "0,0,2x,1\n0,0,2,0.1\n0,0,2,-1\n\n0,0\n9,9,9,1\n,0,2,1\n";
    bulk_delivery spheres = {{QUERY_CONTAINS, CQ_SPHERE}, text, strlen(text), .skip_invalid = true};
    expect_reply(spheres, "line,contained\n1,\n2,1\n3,\n5,\n6,0\n7,\n");
    bulk_outcome got = deliver_every_way(spheres);
    ck_assert_uint_eq(got.invalid_rows, 4);
    buffer_release(&got.reply);

    bulk_delivery mixed = points("1,234;2;3\n1.5;2;3\n", NULL);
    mixed.skip_invalid = true;
    ck_assert(strstr(deliver_every_way(mixed).error.detail, "one decimal mark"));
}

TEST(crossings_have_two_cells_and_no_rows_a_header) {
    const char *text = "dx,dy,dz,x,y,z\n0,0,1,0,0,-1\n0,0,-1,0,0,-1\n";
    expect_reply((bulk_delivery){{QUERY_INTERSECT, CQ_RAY}, text, strlen(text)},
                 "line,enter,exit\n2,2,4\n3,,\n");
    expect_reply(points("x,y,z\n", NULL), "line,distance\n");
    expect_reply(points("# nothing here but words, and no numbers\n", NULL), "line,distance\n");
    expect_reply((bulk_delivery){{QUERY_INTERSECT, CQ_BOX}, "", .format = "csv"},
                 "line,intersects\n");
}

static buffer encoded(const char *text, const char *encoding) {
    buffer out = {0};
    size_t size = strlen(text), room = 4 * size + 4;
    char *in = (char *)text, *at = buffer_room(&out, room);
    iconv_t converter = iconv_open(encoding, "UTF-8");
    ck_assert_uint_eq(iconv(converter, &in, &size, &at, &room), 0);
    iconv_close(converter);
    out.size = (size_t)(at - out.data);
    return out;
}

static const char *const ENCODINGS[] = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};

REPEATED_TEST(wide_text_is_read_with_or_without_a_mark, 2 * COUNT_OF(ENCODINGS)) {
    const char *marked =
        UTF8_MARK "Точки съёмки цеха, в метрах, от угла стены и пола \U0001F4D0\r\n"
                  "x\ty\tz\r\n6\t0\t7\r\n";
    buffer body =
        encoded(_i % 2 ? marked : "Hall \U0001F4D0\r\nx\ty\tz\r\n6\t0\t7\r\n", ENCODINGS[_i / 2]);
    bulk_delivery delivery = {{QUERY_DISTANCE, CQ_POINT}, body.data, body.size};
    expect_reply(delivery, "line,distance\n3,5\n");
    delivery.size--;
    problem cut = deliver_every_way(delivery).error;
    ck_assert_msg(strstr(cut.detail, "cut short") && cut.line >= 3, "%s", cut.detail);
    buffer_release(&body);
}

/* Quotes send every row through libcsv, and without them most take the fast path. */
REPEATED_TEST(quoted_and_plain_rows_give_the_bits_of_strtod, 4) {
    const char separator[] = {",; \t"[_i], 0};
    rng random = {test_seed(_i)};
    buffer text[2] = {0}, raw = {0};
    for (int i = 0; i < 3 * scaled(2000); i++) {
        char cell[80], *point;
        int digits = below(&random, 21), style = below(&random, 3);
        snprintf(cell, sizeof cell,
                 style == 0   ? "%.*f"
                 : style == 1 ? "%+.*e"
                              : "%.*g",
                 digits, uniform(&random, -1, 1) * log_uniform(&random, -3, 9));
        buffer_append(&raw, &(double){strtod(cell, NULL)}, sizeof(double));
        if (_i % 2 && (point = strchr(cell, '.'))) {
            *point = ',';
        }
        buffer_format(&text[0], "%s%s", cell, i % 3 == 2 ? "\n" : separator);
        buffer_format(&text[1], "\"%s\"%s", cell, i % 3 == 2 ? "\r\n" : separator);
    }
    api_install();
    bulk_outcome wanted = deliver_bulk(
        (bulk_delivery){{QUERY_DISTANCE, CQ_POINT}, raw.data, raw.size, .piece = raw.size});
    for (int quoted = 0; quoted < 2; quoted++) {
        bulk_outcome got = deliver_every_way(points(buffer_string(&text[quoted]), NULL));
        ck_assert_msg(!got.error.code, "%s", got.error.detail);
        char *at = strchr(buffer_string(&got.reply), '\n');
        for (size_t row = 0; row < wanted.reply.size / sizeof(double); row++) {
            size_t line = strtoul(at + 1, &at, 10);
            EXPECT(line == row + 1 && strtod(at + 1, &at) == ((double *)wanted.reply.data)[row],
                   "row %zu differs", row);
        }
        ck_assert_str_eq(at, "\n");
        buffer_release(&got.reply);
        buffer_release(&text[quoted]);
    }
    buffer_release(&wanted.reply);
    buffer_release(&raw);
}

static buffer repeated(const char *head, const char *line, size_t size) {
    buffer text = {0};
    for (buffer_text(&text, head); text.size < size;) {
        buffer_text(&text, line);
    }
    return text;
}

REPEATED_TEST(a_long_table_is_held_a_block_at_a_time, 2) {
    api_install();
    const char line[] = "6.00000000000,0.00000000000,7.00000000000,a remark that is passed over\n";
    buffer text = repeated("x,y,z,note\n", line, 12 << 20), packed = {0};
    append_gzipped(&packed, text.data, _i ? text.size : 0);
    const buffer *body = _i ? &packed : &text;
    bulk_outcome got = deliver_bulk((bulk_delivery){
        {QUERY_INTERSECT, CQ_POINT}, body->data, body->size, .piece = 4000, .works_eagerly = _i});
    char last[32];
    size_t size = (size_t)sprintf(last, "\n%zu,0\n", 1 + text.size / strlen(line));
    ck_assert_str_eq(buffer_string(&got.reply) + got.reply.size - size, last);
    ck_assert_uint_lt(got.most_held, 2 << 20);
    buffer_release(&got.reply);
    buffer_release(&packed);
    buffer_release(&text);
}

static const char *const ENDLESS[][3] = {
    {"x,y,z,note\n1,2,3,a\n1,2,3,", "word ", "Line 3: The row is longer"},
    {"x,y,z,note\n1,2,3,a\n1,2,3,\"", "1,2,3,a\n", "Line 3: The row is longer"},
    {"", "1,2,3,", "no whole row"},
    {"", "Words, and yet more words\n", "does not start as a table"},
};

TABLE_TEST(what_never_ends_is_refused_early, ENDLESS) {
    api_install();
    buffer text = repeated(ENDLESS[_i][0], ENDLESS[_i][1], 8 << 20);
    bulk_outcome got = deliver_bulk(
        (bulk_delivery){{QUERY_INTERSECT, CQ_POINT}, text.data, text.size, .piece = 50000});
    ck_assert_msg(strstr(got.error.detail, ENDLESS[_i][2]), "%s", got.error.detail);
    ck_assert_uint_lt(got.most_held, 4 << 20);
    buffer_release(&text);
}
