/* The console of Turbo C and of Visual C. The key that is pressed is always Escape. */
#ifndef SCENELANG_CONIO_H
#define SCENELANG_CONIO_H

WAITING(getch, 27) WAITING(getche, 27) WAITING(_getch, 27) WAITING(_getche, 27)
WAITING(kbhit, scenelang_has_key()) WAITING(_kbhit, scenelang_has_key())
IGNORED(clrscr) IGNORED(clreol) IGNORED(gotoxy) IGNORED(textbackground) IGNORED(textcolor)
#define cprintf printf

#endif
