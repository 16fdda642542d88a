/* Comes before every student's program. outputs.py says what the lines that are written here mean. */
#ifndef SCENELANG_PRELUDE_H
#define SCENELANG_PRELUDE_H

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A call that takes anything, and does nothing. In C++ any function of the student's is a better match. */
#ifdef __cplusplus
#include <cmath>
#include <cstdio>
#include <cstdlib>
#define ANYTHING ...
#else
#include <stdbool.h>
#define ANYTHING
#endif
#define IGNORED(name) static inline int name(ANYTHING) { return 0; }

static FILE *scenelang_file;
static long scenelang_plots, scenelang_waits;
static struct scenelang_place { double x, y; } scenelang_origin;

static void scenelang_mark(const char *word) { fprintf(scenelang_file, "%s\n", word); }
static void scenelang_end(void) { scenelang_mark("end"); fflush(scenelang_file); }

__attribute__((constructor(101))) static void scenelang_begin(void) {
    scenelang_file = fopen(getenv("SCENELANG_PLOTS"), "wb");
    atexit(scenelang_end);
}

static void scenelang_plot(const char *kind, double x, double y) {
    if (++scenelang_plots > 200000) { scenelang_mark("endless"); exit(0); }
    fprintf(scenelang_file, "%s %.9g %.9g\n", kind, x + scenelang_origin.x, y + scenelang_origin.y);
}

/* A program that only waits for a key, or for more input, has finished. */
static int scenelang_wait(int result) {
    static long plots_before;
    scenelang_waits = scenelang_plots == plots_before ? scenelang_waits + 1 : 0;
    plots_before = scenelang_plots;
    if (scenelang_waits > 20000) exit(0);
    return result;
}
#define WAITING(name, result) static inline int name(ANYTHING) { return scenelang_wait(result); }

/* False and true by turns, so that a loop which runs until a key is pressed runs once. */
static int scenelang_has_key(void) { static int calls; return calls++ % 2; }

/* A menu would be shown for ever once the input has run out. */
static void scenelang_note_input(int has_failed) {
    static int failures;
    if (has_failed && ++failures > 3) exit(0);
}

/* scanf, but that it ends the prompt's line and asks for no commas or brackets between the numbers. */
static int scenelang_scanf(const char *format, ...) {
    char plain[256] = "";
    int count;
    va_list places;
    while ((format = strchr(format, '%')) && strlen(plain) + strlen(format) < sizeof plain) {
        size_t length = 2 + strspn(format + 1, "*0123456789hlL");
        if (format[length - 1] == '[') length = strcspn(format, "]") + 1;
        if (length > strlen(format)) break;
        strncat(plain, format, length);
        format += length;
    }
    putchar('\n');
    va_start(places, format);
    count = vscanf(plain, places);
    va_end(places);
    scenelang_note_input(count == EOF);
    return count;
}
IGNORED(scenelang_system)
#define scanf scenelang_scanf
#define scanf_s scenelang_scanf
#define printf_s printf
#define system scenelang_system

#ifdef __cplusplus
template <class Stream> Stream &scenelang_reading(Stream &in) {
    putchar('\n');
    scenelang_note_input(in.fail());
    return in;
}
namespace std { using ::scenelang_scanf; using ::scenelang_system; }
#endif

typedef char _TCHAR;
#define _T(text) text

#endif
