/* The little of Windows that graphics labs use. */
#ifndef SCENELANG_WINDOWS_H
#define SCENELANG_WINDOWS_H

typedef unsigned char BYTE;
typedef unsigned int UINT;
typedef unsigned long DWORD, COLORREF;
typedef int BOOL;
typedef char TCHAR;
typedef size_t HANDLE, HWND, HDC;
typedef struct { long x, y; } POINT;
typedef struct { short X, Y; } COORD;

enum { STD_OUTPUT_HANDLE, MB_OK, CP_UTF8, VK_ESCAPE = 27 };
#define TRUE 1
#define FALSE 0
#define TEXT(text) text
#define RGB(red, green, blue) ((COLORREF)(red) | (COLORREF)(green) << 8 | (COLORREF)(blue) << 16)

#ifdef __cplusplus
template <class A, class B> auto max(A a, B b) { return a > b ? a : b; }
template <class A, class B> auto min(A a, B b) { return a < b ? a : b; }
#else
#define max(a, b) ((a) > (b) ? (a) : (b))
#define min(a, b) ((a) < (b) ? (a) : (b))
#endif

static inline COLORREF SetPixel(HDC device, int x, int y, COLORREF color) {
    if (!scenelang_plots) scenelang_mark("screen");
    scenelang_plot("pixel", x, y);
    return color;
}
#define Sleep scenelang_Sleep
WAITING(Sleep, 0)
IGNORED(GetConsoleWindow) IGNORED(GetDC) IGNORED(GetStdHandle) IGNORED(MessageBox) IGNORED(ReleaseDC)
IGNORED(SetConsoleCursorPosition) IGNORED(SetConsoleOutputCP) IGNORED(SetConsoleTitle)

#endif
