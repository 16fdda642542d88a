/* AIM : To implement DDA line drawing algorithm */
#include<stdio.h>
#include<conio.h>
#include<stdlib.h>
#include<graphics.h>
#define ROUND(a) ((int)((a)<0?(a)-0.5:(a)+0.5))
int x1,y1,x2,y2;
void main()
{
  int gd=DETECT,gm,n,i,err;
  double x,y,xi=0,yi=0;
  initgraph(&gd,&gm,"c:\\tc\\bgi");
  err=graphresult();
  if(err!=grOk){printf("Graphics error: %s",grapherrormsg(err));getch();exit(1);}
  printf("X1 Y1 X2 Y2 ? ");
  scanf("%d %d %d %d",&x1,&y1,&x2,&y2);
  n=abs(x2-x1)>abs(y2-y1)?abs(x2-x1):abs(y2-y1);
  if(n){xi=(double)(x2-x1)/n;yi=(double)(y2-y1)/n;}
  x=x1;y=y1;
  cleardevice();
  for(i=0;i<=n;i++,x+=xi,y+=yi)
    putpixel(320+ROUND(x),240-ROUND(y),CYAN);
  getch();
  restorecrtmode();
}
