// The median by quickselect with a random pivot, which puts equal items on one side. Input: array.
import java.io.*;
import java.util.*;

public class Lomuto {
    static int[] a;

    static void swap(int i, int j) {
        int kept = a[i];
        a[i] = a[j];
        a[j] = kept;
    }

    public static void main(String[] args) throws IOException {
        StreamTokenizer in = new StreamTokenizer(new BufferedInputStream(System.in));
        in.nextToken();
        a = new int[(int) in.nval];
        for (int i = 0; in.nextToken() != StreamTokenizer.TT_EOF; i++) a[i] = (int) in.nval;
        Random random = new Random();
        for (int low = 0, high = a.length - 1; low < high;) {
            swap(low + random.nextInt(high - low + 1), high);
            int at = low;
            for (int i = low; i < high; i++) if (a[i] < a[high]) swap(i, at++);
            swap(at, high);
            if (at <= a.length / 2) low = at + 1;
            if (at >= a.length / 2) high = at - 1;
        }
        System.out.println(a[a.length / 2]);
    }
}
