package auricle.eikonal;

/**
 * The earliest arrival at a corner of a simplex from a face opposite it, on which the time is linear (Bornemann and
 * Rasch 2006). With G the Gram matrix of the edges from the corner to the face, in travel time, the arrival T solves
 * (T - t)' G^-1 (T - t) = 1, and the ray comes from within the face if G^-1 (T - t) has no negative entry.
 *
 * <p>Each method gives infinity if the ray comes from the face's boundary, which a lower face then covers.
 */
final class HopfLax {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    private HopfLax() {}

    /** Returns the arrival time from an edge whose ends have the times ta and tb. */
    static double fromEdge(double ta, double tb, double gaa, double gbb, double gab) {
        double rise = tb - ta;
        double square = gaa + gbb - 2 * gab;
        double room = square - rise * rise;
        double determinant = gaa * gbb - gab * gab;
        if (!(room > 0 && determinant > 0)) {
            return NEVER;
        }
        double time = ((gaa - gab) * rise + Math.sqrt(determinant * room)) / square;
        boolean inside = gbb * time >= gab * (time - rise) && gaa * (time - rise) >= gab * time;
        return inside ? ta + time : NEVER;
    }

    /** Returns the arrival time from a triangle whose corners have the times ta, tb and tc. */
    static double fromTriangle(
            double ta, double tb, double tc, double gaa, double gbb, double gcc, double gab, double gac, double gbc) {
        // These are the adjugate of G, and the times relative to the first corner's.
        double aa = gbb * gcc - gbc * gbc;
        double bb = gaa * gcc - gac * gac;
        double cc = gaa * gbb - gab * gab;
        double ab = gac * gbc - gab * gcc;
        double ac = gab * gbc - gac * gbb;
        double bc = gab * gac - gaa * gbc;
        double b = tb - ta;
        double c = tc - ta;
        double determinant = gaa * aa + gab * ab + gac * ac;
        double sumA = aa + ab + ac;
        double sumB = ab + bb + bc;
        double sumC = ac + bc + cc;
        double weightA = ab * b + ac * c;
        double weightB = bb * b + bc * c;
        double weightC = bc * b + cc * c;
        double quadratic = sumA + sumB + sumC;
        double linear = weightA + weightB + weightC;
        double discriminant = linear * linear - quadratic * (b * weightB + c * weightC - determinant);
        if (!(discriminant > 0 && determinant > 0)) {
            return NEVER;
        }
        double time = (linear + Math.sqrt(discriminant)) / quadratic;
        return sumA * time >= weightA && sumB * time >= weightB && sumC * time >= weightC ? ta + time : NEVER;
    }
}
