#include<iostream.h>
#include<conio.h>
#include<graphics.h>
#include<stdlib.h>
int x1,y1,x2,y2;
int sign(int v)
{ if(v>0) return 1; else if(v<0) return -1; return 0; }
void main()
{
 int gd=DETECT,gm,t,ex=0;
 clrscr();
 cout<<"Enter x1 : ";cin>>x1;
 cout<<"Enter x2 : ";cin>>x2;
 cout<<"Enter y1 : ";cin>>y1;
 cout<<"Enter y2 : ";cin>>y2;
 initgraph(&gd,&gm,"..\\bgi");
 int xm=getmaxx()/2,ym=getmaxy()/2;
 line(xm,0,xm,getmaxy());
 line(0,ym,getmaxx(),ym);
 int dx=abs(x2-x1),dy=abs(y2-y1),s1=sign(x2-x1),s2=sign(y2-y1);
 if(dy>dx){t=dx;dx=dy;dy=t;ex=1;}
 int e=2*dy-dx,x=x1,y=y1;
 for(int i=0;i<=dx;i++)
 {
  putpixel(xm+x,ym-y,YELLOW);
  if(e>=0)
  {
   if(ex) x+=s1; else y+=s2;
   e-=2*dx;
  }
  if(ex) y+=s2; else x+=s1;
  e+=2*dy;
 }
 getch();
 closegraph();
}
