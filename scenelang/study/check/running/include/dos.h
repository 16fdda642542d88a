/* Turbo C's delays and sounds. */
#ifndef SCENELANG_DOS_H
#define SCENELANG_DOS_H

WAITING(delay, 0) WAITING(scenelang_sleep, 0)
#define sleep scenelang_sleep
IGNORED(nosound) IGNORED(sound)

#endif
