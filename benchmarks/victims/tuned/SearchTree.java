// Depths in a binary search tree that is never balanced. Input: permutation.
import java.io.*;

public class SearchTree {
    public static void main(String[] args) throws IOException {
        StreamTokenizer in = new StreamTokenizer(new BufferedInputStream(System.in));
        in.nextToken();
        int n = (int) in.nval;
        int[][] child = new int[2][n + 1];
        long total = 0;
        for (int i = 0; i < n; i++) {
            in.nextToken();
            int key = (int) in.nval, at = 0;
            for (; child[key > at ? 1 : 0][at] != 0; total++) at = child[key > at ? 1 : 0][at];
            child[key > at ? 1 : 0][at] = key;
        }
        System.out.println(total);
    }
}
