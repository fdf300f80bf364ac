// How far each item sees to its left and right, by walking until a larger one. Input: permutation.
import java.io.*;

public class Spans {
    public static void main(String[] args) throws IOException {
        StreamTokenizer in = new StreamTokenizer(new BufferedInputStream(System.in));
        in.nextToken();
        int[] p = new int[(int) in.nval];
        for (int i = 0; in.nextToken() != StreamTokenizer.TT_EOF; i++) p[i] = (int) in.nval;
        long total = 0;
        for (int i = 0; i < p.length; i++) {
            int left = i, right = i;
            while (left >= 0 && p[left] <= p[i]) left--;
            while (right < p.length && p[right] <= p[i]) right++;
            total += (long) (i - left) * (right - i) * p[i];
        }
        System.out.println(total);
    }
}
