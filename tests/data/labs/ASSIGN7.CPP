#include<iostream.h>
#include<conio.h>
#include<graphics.h>
#include<math.h>
float x,y;
int xc,yc;
void disp()
{
 putpixel(xc+x,yc+y,10);putpixel(xc-x,yc+y,10);
 putpixel(xc+x,yc-y,10);putpixel(xc-x,yc-y,10);
}
void main()
{
 int gd=DETECT,gm;
 float rx,ry,p;
 cout<<"Enter Rx:";cin>>rx;
 cout<<"Enter Ry:";cin>>ry;
 cout<<"Enter Xc:";cin>>xc;
 cout<<"Enter Yc:";cin>>yc;
 initgraph(&gd,&gm,"c:\\turboc3\\bgi");
 x=0;y=ry;
 disp();
 p=pow(ry,2)-pow(rx,2)*ry+pow(rx,2)/4;
 while(2*ry*ry*x<2*rx*rx*y)
 {
  x++;
  if(p<0) p=p+2*ry*ry*x+ry*ry;
  else {y--;p=p+2*ry*ry*x-2*rx*rx*y+ry*ry;}
  disp();
 }
 p=pow(ry*(x+0.5),2)+pow(rx*(y-1),2)-pow(rx*ry,2);
 while(y>0)
 {
  y--;
  if(p<0) p=p-2*rx*rx*y+rx*rx;
  else {x++;p=p+2*ry*ry*x-2*rx*rx*y+rx*rx;}
  disp();
 }
 getch();
}
