#include<iostream.h>
#include<graphics.h>
#include<conio.h>
#include<dos.h>
class Circle
{
 int h,k,r;
 public:
 void getdata()
 {
  cout<<"\n Enter the centre (h,k) : ";
  cin>>h>>k;
  cout<<"\n Enter the radius : ";
  cin>>r;
 }
 void draw();
};
void Circle::draw()
{
 int x=0,y=r,d=3-2*r;
 while(x<=y)
 {
  putpixel(h+x,k+y,RED); putpixel(h+y,k+x,RED);
  putpixel(h-y,k+x,RED); putpixel(h-x,k+y,RED);
  putpixel(h-x,k-y,RED); putpixel(h-y,k-x,RED);
  putpixel(h+y,k-x,RED); putpixel(h+x,k-y,RED);
  if(d<0) d=d+4*x+6;
  else { d=d+4*(x-y)+10; y--; }
  x++;
  delay(40);
 }
}
void main()
{
 int gd=DETECT,gm;
 Circle c;
 clrscr();
 c.getdata();
 initgraph(&gd,&gm,"C:\\TC\\BGI");
 c.draw();
 getch();
 closegraph();
}
