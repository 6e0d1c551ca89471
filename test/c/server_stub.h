/*
 * server_stub.h
 *		Just enough of the server to run the engine in a plain process.
 */
#ifndef SEGSWEEP_SERVER_STUB_H
#define SEGSWEEP_SERVER_STUB_H

/* Run a function, and return the SQLSTATE that it raised, or 0. */
extern int stub_catch(void (*function)(void *), void *arg);

/* The bytes now allocated in all memory contexts. */
extern Size stub_bytes_in_use(void);

#endif
