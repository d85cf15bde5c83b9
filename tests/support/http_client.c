#include "http_client.h"

#include <stdlib.h>

typedef struct {
    const char *data;
    size_t size, sent, total;
    bool chunked;
} upload;

/* Each repeat is a chunk of its own. Without chunks, repeats share a system call. */
static size_t give_body(char *into, size_t size, size_t count, void *context) {
    upload *body = context;
    size_t given = 0;
    while (body->sent < body->total && given < size * count && !(given && body->chunked)) {
        size_t offset = body->sent % body->size, left = body->size - offset;
        size_t room = size * count - given, piece = left < room ? left : room;
        memcpy(into + given, body->data + offset, piece);
        body->sent += piece;
        given += piece;
    }
    return given;
}

static int rewind_body(void *context, curl_off_t offset, int origin) {
    ((upload *)context)->sent = (size_t)offset;
    return origin == SEEK_SET ? CURL_SEEKFUNC_OK : CURL_SEEKFUNC_CANTSEEK;
}

static size_t keep_reply(char *data, size_t size, size_t count, void *context) {
    buffer_append(context, data, size * count);
    return size * count;
}

http_client client_for(const server *target) {
    http_client client = {.curl = curl_easy_init()};
    snprintf(client.url, sizeof client.url, "%s", target->url);
    return client;
}

void client_free(http_client *client) {
    curl_easy_cleanup(client->curl);
    json_decref(client->json);
    buffer_release(&client->body);
}

static void set_body(CURL *curl, const http_request *request, upload *body) {
    size_t size = request->size ? request->size : strlen(request->body);
    *body = (upload){request->body, size, 0, size * (request->repeats ? request->repeats : 1),
                     request->chunked};
    curl_easy_setopt(curl, CURLOPT_POST, 1L);
    curl_easy_setopt(curl, CURLOPT_POSTFIELDSIZE_LARGE,
                     request->chunked ? (curl_off_t)-1 : (curl_off_t)body->total);
    if (!request->chunked && request->repeats <= 1) {
        curl_easy_setopt(curl, CURLOPT_POSTFIELDS, request->body);
        return;
    }
    curl_easy_setopt(curl, CURLOPT_READFUNCTION, give_body);
    curl_easy_setopt(curl, CURLOPT_READDATA, body);
    curl_easy_setopt(curl, CURLOPT_SEEKFUNCTION, rewind_body);
    curl_easy_setopt(curl, CURLOPT_SEEKDATA, body);
}

long send_request(http_client *client, http_request request) {
    CURL *curl = client->curl;
    buffer url = {0};
    buffer_format(&url, "%s%s", client->url, request.path);
    struct curl_slist *headers = NULL;
    for (size_t i = 0; request.headers && request.headers[i]; i++) {
        headers = curl_slist_append(headers, request.headers[i]);
    }
    curl_easy_reset(curl);
    curl_easy_setopt(curl, CURLOPT_URL, buffer_string(&url));
    curl_easy_setopt(curl, CURLOPT_PROXY, "");
    curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(curl, CURLOPT_TIMEOUT, 100L);
    curl_easy_setopt(curl, CURLOPT_UPLOAD_BUFFERSIZE, 512L << 10);
    curl_easy_setopt(curl, CURLOPT_HTTPHEADER, headers);
    curl_easy_setopt(curl, CURLOPT_CUSTOMREQUEST, request.method);
    curl_easy_setopt(curl, CURLOPT_NOBODY,
                     (long)(request.method && !strcmp(request.method, "HEAD")));
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, keep_reply);
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, &client->body);
    curl_easy_setopt(curl, CURLOPT_ERRORBUFFER, client->failure);
    upload body;
    if (request.body) {
        set_body(curl, &request, &body);
    }
    json_decref(client->json);
    client->json = NULL;
    client->body.size = 0;
    client->status = 0;
    if (curl_easy_perform(curl) == CURLE_OK) {
        curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &client->status);
    }
    curl_easy_setopt(curl, CURLOPT_ERRORBUFFER, NULL);
    curl_slist_free_all(headers);
    buffer_release(&url);
    return client->status;
}

const char *reply_header(http_client *client, const char *name) {
    struct curl_header *found;
    return curl_easy_header(client->curl, name, 0, CURLH_HEADER, -1, &found) == CURLHE_OK
               ? found->value
               : "";
}

json_t *reply_at(http_client *client, const char *pointer) {
    if (!client->json) {
        client->json =
            json_loadb(buffer_string(&client->body), client->body.size,
                       JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL | JSON_REJECT_DUPLICATES, NULL);
    }
    json_t *value = client->json;
    while (*pointer++ == '/') {
        size_t length = strcspn(pointer, "/");
        value = json_is_array(value) ? json_array_get(value, strtoul(pointer, NULL, 10))
                                     : json_object_getn(value, pointer, length);
        pointer += length;
    }
    return value;
}

const char *reply_string(http_client *client, const char *pointer) {
    const char *text = json_string_value(reply_at(client, pointer));
    return text ? text : "";
}

double read_metric(http_client *client, const char *name) {
    char start[256];
    snprintf(start, sizeof start, "\nconequery_%s ", name);
    SEND(client, .path = "/metrics");
    const char *sample = strstr(buffer_string(&client->body), start);
    return sample ? strtod(sample + strlen(start), NULL) : 0;
}

const char *bulk_path(const char *operation, const char *cone, const char *more) {
    static _Thread_local char path[4096];
    char *escaped = curl_easy_escape(NULL, cone, 0);
    snprintf(path, sizeof path, "/v1/bulk/%s?cone=%s%s", operation, escaped, more);
    curl_free(escaped);
    return path;
}

const char *quoted(const char *text) {
    static _Thread_local char copies[4][4096];
    static _Thread_local size_t turn;
    char *copy = copies[turn++ % 4];
    snprintf(copy, sizeof *copies, "%s", text);
    for (char *c = strchr(copy, '\''); c; c = strchr(c, '\'')) {
        *c = '"';
    }
    return copy;
}
