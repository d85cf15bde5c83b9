/* Hands a request's body to the part of the API that its route names. Any false return has set the
 * call's error. */
#ifndef SERVER_REQUESTS_DISPATCH_H
#define SERVER_REQUESTS_DISPATCH_H

#include "requests/request.h"

bool dispatch_feed(request *current, const char *data, size_t size);

/* Whether a worker should have it before more is fed. */
bool dispatch_is_full(const request *current);

/* At the body's end, does what is quick. Returns whether work is left for a worker. */
bool dispatch_end(request *current);

void dispatch_work(request *current);

/* Frees all but what the reply needs. */
void dispatch_release(request *current);

#endif
