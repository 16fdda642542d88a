#include<graphics.h>
#include<stdio.h>
#include<conio.h>
int main()
{
	int gd=DETECT,gm,X1,Y1,X2,Y2,dx,dy,d,x,y;
	printf("\n\tEnter X1 and X2 : ");scanf("%d%d",&X1,&X2);
	printf("\n\tEnter Y1 and Y2 : ");scanf("%d%d",&Y1,&Y2);
	initgraph(&gd,&gm,NULL);
	dx=X2-X1;dy=Y2-Y1;
	d=2*dy-dx;
	y=Y1;
	for(x=X1;x<=X2;x++)
	{
		putpixel(x,getmaxy()-y,MAGENTA);
		if(d<=0) d=d+2*dy;	/* East */
		else { d=d+(dy-dx); y++; }	/* North East */
	}
	getch();
	closegraph();
	return 0;
}
