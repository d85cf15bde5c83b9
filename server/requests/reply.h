/* Sending a reply, with the headers that every reply shares. */
#ifndef SERVER_REQUESTS_REPLY_H
#define SERVER_REQUESTS_REPLY_H

#include "requests/client.h"

/* The current request's answer or error, through libmicrohttpd. */
enum MHD_Result queue_reply(client *peer);

/* These write a refusal straight to the socket, where libmicrohttpd cannot: in the middle of a
 * body, and from the watchdog. The connection must then close. */
void reply_on_socket(client *peer);
void refuse_on_socket(const client *peer, bool has_headers, const problem *error, double elapsed);

#endif
