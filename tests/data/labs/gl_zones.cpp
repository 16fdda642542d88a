#include <GL/glut.h>
#include <cstdio>
#include <cstdlib>
int ax,ay,bx,by;
int findZone(int dx,int dy){
    if(abs(dx)>=abs(dy)) return dx>=0?(dy>=0?0:7):(dy>=0?3:4);
    return dx>=0?(dy>=0?1:6):(dy>=0?2:5);
}
void toZero(int z,int&x,int&y){
    int a=x,b=y;
    switch(z){ case 1:x=b;y=a;break; case 2:x=b;y=-a;break; case 3:x=-a;break;
      case 4:x=-a;y=-b;break; case 5:x=-b;y=-a;break; case 6:x=-b;y=a;break; case 7:y=-b; }
}
void draw8way(int z,int x,int y){
    switch(z){ case 0:glVertex2i(x,y);break; case 1:glVertex2i(y,x);break;
      case 2:glVertex2i(-y,x);break; case 3:glVertex2i(-x,y);break;
      case 4:glVertex2i(-x,-y);break; case 5:glVertex2i(-y,-x);break;
      case 6:glVertex2i(-y,x);break; case 7:glVertex2i(x,-y); }
}
void show(){
    int x=ax,y=ay,X=bx,Y=by,z=findZone(X-x,Y-y);
    toZero(z,x,y); toZero(z,X,Y);
    int dx=X-x,dy=Y-y,d=2*dy-dx;
    glBegin(GL_POINTS);
    for(;x<=X;x++){ draw8way(z,x,y); if(d>0){y++;d+=2*(dy-dx);} else d+=2*dy; }
    glEnd(); glFlush();
}
int main(int c,char**v){
    scanf("%d %d %d %d",&ax,&ay,&bx,&by);
    glutInit(&c,v); glutInitWindowSize(600,600); glutCreateWindow("Lab 2");
    glOrtho(-300,300,-300,300,-1,1);
    glutDisplayFunc(show); glutMainLoop();
}
