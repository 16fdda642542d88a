import java.util.*;
public class EllipseDemo {
    static void plot(long xc, long yc, long x, long y) {
        System.out.println("[" + (xc + x) + ", " + (yc + y) + "] [" + (xc - x) + ", " + (yc + y) + "] ["
                + (xc + x) + ", " + (yc - y) + "] [" + (xc - x) + ", " + (yc - y) + "]");
    }
    public static void main(String[] a) {
        Scanner s = new Scanner(System.in);
        System.out.println("Enter rx and ry");
        long rx = s.nextInt(), ry = s.nextInt();
        System.out.println("Enter center");
        long xc = s.nextInt(), yc = s.nextInt();
        long x = 0, y = ry, A = rx * rx, B = ry * ry;
        double p = B - A * ry + (1 / 4) * A;
        System.out.println("Region 1");
        while (B * x < A * y) {
            plot(xc, yc, x, y);
            x++;
            if (p < 0) p += 2 * B * x + B;
            else { y--; p += 2 * B * x - 2 * A * y + B; }
        }
        p = B * Math.pow(x + 1 / 2, 2) + A * Math.pow(y - 1, 2) - A * B;
        System.out.println("Region 2");
        while (y >= 0) {
            plot(xc, yc, x, y);
            y--;
            if (p > 0) p += A - 2 * A * y;
            else { x++; p += 2 * B * x - 2 * A * y + A; }
        }
    }
}
