// Counts palindromes by growing each from its centre. Input: string.
import java.io.*;

public class Centres {
    public static void main(String[] args) throws IOException {
        char[] s = new BufferedReader(new InputStreamReader(System.in)).readLine().toCharArray();
        long total = 0;
        for (int centre = 0; centre < 2 * s.length - 1; centre++)
            for (int l = centre / 2, r = centre - l; l >= 0 && r < s.length && s[l--] == s[r++];)
                total++;
        System.out.println(total);
    }
}
