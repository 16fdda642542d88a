/* The part of OpenGL 1, GLU and GLUT that raster labs use. A vertex is reported as it is given, only translated. */
#ifndef SCENELANG_GLUT_H
#define SCENELANG_GLUT_H

typedef void GLvoid;
typedef unsigned char GLubyte, GLboolean;
typedef short GLshort;
typedef int GLint, GLsizei;
typedef unsigned int GLuint, GLenum;
typedef float GLfloat, GLclampf;
typedef double GLdouble;

enum {
    GL_POINTS, GL_LINES, GL_LINE_LOOP, GL_LINE_STRIP, GL_TRIANGLES, GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN, GL_QUADS,
    GL_POLYGON, GL_FALSE = 0, GL_TRUE
};
/* Their values do not matter here. */
enum {
    GL_BLEND, GL_COLOR_BUFFER_BIT, GL_DEPTH_BUFFER_BIT, GL_DEPTH_TEST, GL_FLAT, GL_LINE_SMOOTH, GL_MODELVIEW,
    GL_POINT_SMOOTH, GL_PROJECTION, GL_SMOOTH, GLUT_ALPHA, GLUT_DEPTH, GLUT_DOUBLE, GLUT_DOWN, GLUT_INDEX,
    GLUT_KEY_DOWN, GLUT_KEY_LEFT, GLUT_KEY_RIGHT, GLUT_KEY_UP, GLUT_LEFT_BUTTON, GLUT_MIDDLE_BUTTON, GLUT_RGB,
    GLUT_RGBA, GLUT_RIGHT_BUTTON, GLUT_SINGLE, GLUT_UP, GLUT_WINDOW_HEIGHT, GLUT_WINDOW_WIDTH, GLUT_SCREEN_HEIGHT,
    GLUT_SCREEN_WIDTH
};
static void *GLUT_BITMAP_8_BY_13, *GLUT_BITMAP_9_BY_15, *GLUT_BITMAP_HELVETICA_10, *GLUT_BITMAP_HELVETICA_12,
    *GLUT_BITMAP_HELVETICA_18, *GLUT_BITMAP_TIMES_ROMAN_10, *GLUT_BITMAP_TIMES_ROMAN_24;

static int scenelang_mode, scenelang_vertices, scenelang_window[2] = {300, 300};
static void (*scenelang_display)(void);

static inline void glBegin(GLenum mode) { scenelang_mode = mode; scenelang_vertices = 0; }

/* A square that stands for a large pixel counts by its first corner. */
static inline void glVertex2d(double x, double y) {
    if (scenelang_mode == GL_QUADS && scenelang_vertices++ % 4) return;
    scenelang_plot(scenelang_mode == GL_POINTS || scenelang_mode == GL_QUADS ? "pixel" : "vertex", x, y);
}
static inline void glVertex2dv(const double *v) { glVertex2d(v[0], v[1]); }
static inline void glVertex3d(double x, double y, double z) { glVertex2d(x, y); }
#define VERTICES(letter, type) \
    static inline void glVertex2##letter(type x, type y) { glVertex2d(x, y); } \
    static inline void glVertex3##letter(type x, type y, type z) { glVertex2d(x, y); } \
    static inline void glVertex2##letter##v(const type *v) { glVertex2d(v[0], v[1]); } \
    static inline void glRect##letter(type x, type y, type u, type v) { scenelang_plot("pixel", x, y); }
VERTICES(i, int) VERTICES(s, short) VERTICES(f, float)

static struct scenelang_place scenelang_pushed[32];
static unsigned scenelang_depth;
static inline void glPushMatrix(void) { scenelang_pushed[scenelang_depth++ % 32] = scenelang_origin; }
static inline void glPopMatrix(void) { scenelang_origin = scenelang_pushed[--scenelang_depth % 32]; }
static inline void glLoadIdentity(void) { scenelang_origin.x = scenelang_origin.y = 0; }
static inline void glTranslated(double x, double y, double z) { scenelang_origin.x += x; scenelang_origin.y += y; }
#define glTranslatef glTranslated

static inline void gluOrtho2D(double left, double right, double bottom, double top) {
    scenelang_mark(left < -1 || right <= 1 ? "centred" : "screen");
}
static inline void glOrtho(double left, double right, double bottom, double top, double front, double back) {
    gluOrtho2D(left, right, bottom, top);
}

static inline void glutInitWindowSize(int width, int height) {
    scenelang_window[0] = width;
    scenelang_window[1] = height;
}
static inline int glutGet(GLenum what) {
    return scenelang_window[what == GLUT_WINDOW_HEIGHT || what == GLUT_SCREEN_HEIGHT];
}

static void (*scenelang_reshape)(int, int);
static inline void glutReshapeFunc(void (*reshape)(int, int)) { scenelang_reshape = reshape; }
static inline void glutDisplayFunc(void (*display)(void)) { scenelang_display = display; }
static inline void glutMainLoop(void) {
    if (scenelang_reshape) scenelang_reshape(scenelang_window[0], scenelang_window[1]);
    if (scenelang_display) scenelang_display();
    exit(0);
}

IGNORED(glClear) IGNORED(glClearColor) IGNORED(glColor3d) IGNORED(glColor3f) IGNORED(glColor3fv) IGNORED(glColor3i)
IGNORED(glColor3ub) IGNORED(glColor4f) IGNORED(glDisable) IGNORED(glEnable) IGNORED(glEnd) IGNORED(glFinish)
IGNORED(glFlush) IGNORED(glLineWidth) IGNORED(glMatrixMode) IGNORED(glPointSize) IGNORED(glRasterPos2f)
IGNORED(glRasterPos2i) IGNORED(glScalef) IGNORED(glShadeModel) IGNORED(glViewport) IGNORED(glewInit)
IGNORED(glutAddMenuEntry) IGNORED(glutAttachMenu) IGNORED(glutBitmapCharacter) IGNORED(glutCreateMenu)
IGNORED(glutCreateWindow) IGNORED(glutDestroyWindow) IGNORED(glutIdleFunc) IGNORED(glutInit)
IGNORED(glutInitDisplayMode) IGNORED(glutInitWindowPosition) IGNORED(glutKeyboardFunc) IGNORED(glutMotionFunc)
IGNORED(glutMouseFunc) IGNORED(glutPassiveMotionFunc) IGNORED(glutPostRedisplay) IGNORED(glutSpecialFunc)
IGNORED(glutSwapBuffers) IGNORED(glutTimerFunc)

#endif
