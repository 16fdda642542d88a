#include<stdio.h>
#include<conio.h>
#include<graphics.h>
#include<math.h>
#include<dos.h>
void main()
{
int gd=DETECT,gm,x1,y1,x2,y2,dx,dy,steps,k;
float x,y,xinc,yinc;
clrscr();
printf("Enter the starting point:");
scanf("%d%d",&x1,&y1);
printf("Enter the ending point:");
scanf("%d%d",&x2,&y2);
initgraph(&gd,&gm,"C:\\TURBOC3\\BGI");
dx=x2-x1;
dy=y2-y1;
if(abs(dx)>abs(dy))
steps=abs(dx);
else
steps=abs(dy);
xinc=dx/steps;
yinc=dy/steps;
x=x1;
y=y1;
for(k=0;k<=steps;k++)
{
putpixel(floor(x+0.5),floor(y+0.5),WHITE);
x=x+xinc;
y=y+yinc;
delay(20);
}
getch();
closegraph();
}
