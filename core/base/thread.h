/* Starts the library's threads. */
#ifndef LCD_BASE_THREAD_H
#define LCD_BASE_THREAD_H

#include <pthread.h>

/* The thread has a small stack and blocks every signal, so that signals reach the program's own
 * threads. Returns 0 or an errno value. */
int lcd_thread_start(pthread_t *thread, void *(*run)(void *), void *argument);

#endif
