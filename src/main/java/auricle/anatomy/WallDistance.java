package auricle.anatomy;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.WallTags;
import auricle.mesh.surface.Bvh;
import auricle.mesh.surface.Bvh.ClosestPoint;
import auricle.mesh.surface.Surface;
import org.jspecify.annotations.Nullable;

/** The distances that define a wall around a surface. Lengths are in mm. */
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

    /** From the surface and its caps. */
    double distance(Vector3 point) {
        return capped.nearest(point).distance();
    }

    boolean contains(Vector3 point) {
        return capped.windingNumber(point) > 0.5;
    }

    /** For a point outside the pool: negative in the wall, and roughly the distance from its outer faces. */
    double beyondWall(Vector3 point) {
        ClosestPoint foot = capped.nearest(point);
        return Math.max(foot.distance() - thickness, beyondEnd(foot));
    }

    /** That of the epicardium or of a rim, for a point on the wall's outer faces. */
    int outerTag(Vector3 point) {
        ClosestPoint foot = capped.nearest(point);
        return rimTree == null || foot.distance() - thickness > beyondEnd(foot)
                ? WallTags.EPICARDIUM
                : WallTags.FIRST_RIM + rims.tags()[rimTree.nearest(foot.point()).element()];
    }

    private double beyondEnd(ClosestPoint foot) {
        if (rimTree == null) {
            return Double.NEGATIVE_INFINITY;
        }
        double fromRim = rimTree.nearest(foot.point()).distance();
        return margin + (foot.element() < triangles ? -fromRim : fromRim);
    }

    /**
     * The share of the surface that has the pool just behind it and not in front, from a sample. It is near 1 for a
     * chamber, and less for a sheet or for layers within each other.
     */
    double boundingShare(Mesh surface, double depth) {
        double bounding = 0;
        double all = 0;
        for (int triangle = 0; triangle < triangles; triangle += 1 + triangles / SAMPLES) {
            Vector3 centre = surface.centre(triangle);
            Vector3 step = surface.normal(triangle).unit().times(depth);
            boolean bounds = contains(centre.minus(step)) && !contains(centre.plus(step));
            bounding += bounds ? surface.measure(triangle) : 0;
            all += surface.measure(triangle);
        }
        return bounding / all;
    }
}
