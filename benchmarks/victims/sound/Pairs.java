// Counts equal pairs in each case with a HashMap, whose full buckets become trees. Input: cases.
import java.io.*;
import java.util.*;

public class Pairs {
    static StreamTokenizer in = new StreamTokenizer(new BufferedInputStream(System.in));

    static int next() throws IOException {
        in.nextToken();
        return (int) in.nval;
    }

    public static void main(String[] args) throws IOException {
        StringBuilder out = new StringBuilder();
        for (int t = next(); t > 0; t--) {
            Map<Integer, Integer> seen = new HashMap<>();
            long pairs = 0;
            for (int n = next(); n > 0; n--) pairs += seen.merge(next(), 1, Integer::sum) - 1;
            out.append(pairs).append('\n');
        }
        System.out.print(out);
    }
}
