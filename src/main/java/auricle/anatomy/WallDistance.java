package auricle.anatomy;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.WallTags;
import auricle.mesh.surface.Bvh;
import auricle.mesh.surface.Bvh.ClosestPoint;
import auricle.mesh.surface.Surface;
import org.jspecify.annotations.Nullable;

/** The distance functions that define a wall around an endocardial surface. Lengths are in mm. */
final class WallDistance {
    private static final int SAMPLES = 2000;

    private final int triangles;
    private final Mesh rims;
    private final Bvh capped;
    private final @Nullable Bvh rimTree;
    private final double thickness;
    private final double margin;

    /** The wall ends a margin short of each rim, so that its end meets the pool at a right angle. */
    WallDistance(Surface surface, double thickness, double margin) {
        triangles = surface.mesh().elementCount();
        capped = new Bvh(surface.capped());
        rims = surface.boundaryLoops();
        rimTree = rims.elementCount() == 0 ? null : new Bvh(rims);
        this.thickness = thickness;
        this.margin = margin;
    }

    double thickness() {
        return thickness;
    }

    /** Returns the unsigned distance from the surface and its caps. */
    double distance(Vector3 point) {
        return capped.nearest(point).distance();
    }

    boolean contains(Vector3 point) {
        return capped.windingNumber(point) > 0.5;
    }

    /**
     * Approximates the signed distance from the wall's outer faces, negative in the wall, for a point outside the pool.
     */
    double outerLevelSet(Vector3 point) {
        ClosestPoint closest = capped.nearest(point);
        return Math.max(closest.distance() - thickness, endLevelSet(closest));
    }

    /** Returns the tag of the epicardium or of a rim, for a point on the wall's outer faces. */
    int outerTag(Vector3 point) {
        ClosestPoint closest = capped.nearest(point);
        return rimTree == null || closest.distance() - thickness > endLevelSet(closest)
                ? WallTags.EPICARDIUM
                : WallTags.FIRST_RIM
                        + rims.tags()[rimTree.nearest(closest.point()).element()];
    }

    private double endLevelSet(ClosestPoint closest) {
        if (rimTree == null) {
            return Double.NEGATIVE_INFINITY;
        }
        double fromRim = rimTree.nearest(closest.point()).distance();
        return margin + (closest.element() < triangles ? -fromRim : fromRim);
    }

    /**
     * Samples the fraction of the surface that has the blood pool just behind it and not in front. It is near 1 for a
     * chamber, and less for a sheet or for layers within each other.
     */
    double enclosingFraction(Mesh surface, double depth) {
        double enclosing = 0;
        double all = 0;
        for (int triangle = 0; triangle < triangles; triangle += 1 + triangles / SAMPLES) {
            Vector3 centre = surface.centre(triangle);
            Vector3 step = surface.normal(triangle).unit().times(depth);
            boolean encloses = contains(centre.minus(step)) && !contains(centre.plus(step));
            enclosing += encloses ? surface.measure(triangle) : 0;
            all += surface.measure(triangle);
        }
        return enclosing / all;
    }
}
