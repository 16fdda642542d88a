import java.io.*;
class MidPointCircle
{
    static int xc, yc;
    static void put(int x, int y) { System.out.print("(" + (xc + x) + "," + (yc + y) + ") "); }
    public static void main(String args[]) throws IOException
    {
        BufferedReader br = new BufferedReader(new InputStreamReader(System.in));
        System.out.println("Enter the radius");
        int r = Integer.parseInt(br.readLine());
        System.out.println("Enter x of centre");
        xc = Integer.parseInt(br.readLine());
        System.out.println("Enter y of centre");
        yc = Integer.parseInt(br.readLine());
        int x = r, y = 0, p = 1 - r;
        while (x >= y)
        {
            put(x, y); put(-x, y); put(x, -y); put(-x, -y);
            put(y, x); put(-y, x); put(y, -x); put(-y, -x);
            System.out.println();
            y++;
            if (p < 0) p += 2 * y + 1;
            else { x--; p += 2 * (y - x) + 1; }
        }
    }
}
