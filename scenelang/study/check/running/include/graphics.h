/* Turbo C's BGI, WinBGIm, EasyX and EGE in one. Only a pixel is reported: whole shapes are axes and decoration. */
#ifndef SCENELANG_GRAPHICS_H
#define SCENELANG_GRAPHICS_H

#include "conio.h"
#include "dos.h"
#include "windows.h"

enum {
    BLACK, BLUE, GREEN, CYAN, RED, MAGENTA, BROWN, LIGHTGRAY, DARKGRAY, LIGHTBLUE, LIGHTGREEN, LIGHTCYAN, LIGHTRED,
    LIGHTMAGENTA, YELLOW, WHITE
};
enum {
    DETECT, grOk = 0, CGA, EGA, VGA = 9, VGALO = 0, VGAMED, VGAHI
};
/* Their values do not matter here. */
enum {
    SOLID_LINE, DOTTED_LINE, CENTER_LINE, DASHED_LINE, NORM_WIDTH, THICK_WIDTH, EMPTY_FILL, SOLID_FILL,
    DEFAULT_FONT, TRIPLEX_FONT, SMALL_FONT, SANS_SERIF_FONT, GOTHIC_FONT, HORIZ_DIR, VERT_DIR, LEFT_TEXT,
    CENTER_TEXT, RIGHT_TEXT, BOTTOM_TEXT, TOP_TEXT, PS_SOLID, PS_DASH, PS_DOT, OPAQUE, TRANSPARENT, SHOWCONSOLE,
    EW_SHOWCONSOLE, EX_SHOWCONSOLE, INIT_DEFAULT, INIT_RENDERMANUAL, RENDER_AUTO, RENDER_MANUAL
};
typedef COLORREF color_t;
#define EGERGB RGB
#define COLOR RGB

static int scenelang_width = 640, scenelang_height = 480;

static inline int initwindow(int width, int height, ...) {
    scenelang_mark("screen");
    scenelang_width = width;
    scenelang_height = height;
    return 0;
}
static inline int getmaxx(void) { return scenelang_width - 1; }
static inline int getmaxy(void) { return scenelang_height - 1; }
static inline int getwidth(void) { return scenelang_width; }
static inline int getheight(void) { return scenelang_height; }
static inline void setorigin(int x, int y) {
    scenelang_mark("centred");
    scenelang_origin.x = x;
    scenelang_origin.y = y;
}
static inline int setviewport(ANYTHING) { scenelang_mark("centred"); return 0; }
static inline const char *grapherrormsg(int code) { return "No error"; }

#ifdef __cplusplus
namespace ege {}
static inline int initgraph(int *driver, int *mode, ...) { return initwindow(640, 480); }
static inline int initgraph(int width, int height, ...) { return initwindow(width, height); }
static inline void putpixel(int x, int y, long long color, const void *image = 0) { scenelang_plot("pixel", x, y); }
#else
#define initgraph(...) initwindow(640, 480)
static inline void putpixel(int x, int y, long long color) { scenelang_plot("pixel", x, y); }
#endif
#define putpixel_f putpixel

WAITING(delay_fps, 0) WAITING(delay_ms, 0) WAITING(api_sleep, 0) WAITING(is_run, !scenelang_has_key())
WAITING(kbmsg, scenelang_has_key())

IGNORED(BeginBatchDraw) IGNORED(EndBatchDraw) IGNORED(FlushBatchDraw) IGNORED(GetHWnd) IGNORED(SetWindowText)
IGNORED(arc) IGNORED(bar) IGNORED(circle) IGNORED(cleardevice) IGNORED(clearviewport) IGNORED(closegraph)
IGNORED(detectgraph) IGNORED(drawpoly) IGNORED(ellipse) IGNORED(fillcircle) IGNORED(fillellipse) IGNORED(fillpoly)
IGNORED(fillrectangle) IGNORED(floodfill) IGNORED(getbkcolor) IGNORED(getcolor) IGNORED(graphresult) IGNORED(line)
IGNORED(linerel) IGNORED(lineto) IGNORED(moverel) IGNORED(moveto) IGNORED(outtext) IGNORED(outtextxy)
IGNORED(rectangle) IGNORED(restorecrtmode) IGNORED(setactivepage) IGNORED(setaspectratio) IGNORED(setbkcolor)
IGNORED(setbkmode) IGNORED(setcaption) IGNORED(setcolor) IGNORED(setfillcolor) IGNORED(setfillstyle)
IGNORED(setfont) IGNORED(setgraphmode) IGNORED(setinitmode) IGNORED(setlinecolor) IGNORED(setlinestyle)
IGNORED(setlinewidth) IGNORED(setrendermode) IGNORED(settextcolor) IGNORED(settextjustify) IGNORED(settextstyle)
IGNORED(setvisualpage) IGNORED(solidcircle) IGNORED(solidrectangle) IGNORED(swapbuffers) IGNORED(textheight)
IGNORED(textwidth) IGNORED(xyprintf)
static inline int getmaxcolor(void) { return WHITE; }

#endif
