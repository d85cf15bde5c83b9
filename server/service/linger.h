/* Closing a socket with unread data resets it, and a client that is still sending then loses the
 * refusal it was sent. Such sockets come here, to be read and discarded for a bounded time. */
#ifndef SERVER_SERVICE_LINGER_H
#define SERVER_SERVICE_LINGER_H

typedef struct linger_pool linger_pool;

/* NULL if its thread cannot start. */
linger_pool *linger_start(void);

/* Takes over the descriptor, and closes it in the end. Any thread may call this. */
void linger_add(linger_pool *pool, int socket);

void linger_stop(linger_pool *pool);

#endif
