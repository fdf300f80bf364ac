// Labels the regions of a grid by sweeping over it until nothing changes. Input: grid.
import java.util.*;

public class Sweeps {
    public static void main(String[] args) {
        Scanner in = new Scanner(System.in);
        int height = in.nextInt(), width = in.nextInt() + 1, regions = 0;
        int[] label = new int[(height + 2) * width];
        for (int r = 1; r <= height; r++) {
            String row = in.next();
            for (int c = 0; c < width - 1; c++)
                if (row.charAt(c) == '.') label[r * width + c] = r * width + c;
        }
        int[] steps = {-1, 1, -width, width};
        for (boolean changed = true; changed;) {
            changed = false;
            for (int at = width; at < label.length - width; at++)
                for (int step : steps)
                    if (label[at] > 0 && label[at + step] > 0 && label[at + step] < label[at]) {
                        label[at] = label[at + step];
                        changed = true;
                    }
        }
        for (int at = 1; at < label.length; at++) if (label[at] == at) regions++;
        System.out.println(regions);
    }
}
