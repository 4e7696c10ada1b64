package auricle.fem;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.comm.threads.ThreadRanks;
import auricle.input.SourceLocation;
import auricle.linalg.Csr;
import auricle.linalg.SparseCholesky;
import auricle.mesh.Conductivity;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.nurbs.Patch;
import auricle.mesh.nurbs.PatchRefinement;
import auricle.mesh.nurbs.Quadrics;
import auricle.mesh.nurbs.SplineSurface;
import auricle.partition.Subdomain;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplineSpaceTest {
    /** On the unit sphere, u = x y z + z solves -div grad u + u = 13 x y z + 3 z. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void laplaceBeltramiConvergesAtOneOrderAboveTheDegree(int degree) {
        double order = Math.log(error(degree, Math.PI / 16) / error(degree, Math.PI / 32)) / Math.log(2);
        assertThat(order).isBetween(degree + 0.9, degree + 1.4);
    }

    @Test
    void harmonicFibresRunAroundACylinder() {
        SplineSurface surface = surface(Quadrics.cylinder(2, 5), 2, 1);
        IntFunction<int[]> rim = z -> IntStream.range(0, surface.triangles().nodeCount())
                .filter(node -> Math.abs(surface.triangles().coordinate(node, 2) - z) < 1e-9)
                .toArray();
        Spline.Fibres fibres = Spline.harmonic(surface, rim.apply(0), rim.apply(5), true);
        for (int span = 0; span < surface.supports().elementCount(); span++) {
            Vector3 at = surface.centre(span).at();
            assertThat(fibres.at(span, surface.centre(span))
                            .cross(new Vector3(-at.y(), at.x(), 0))
                            .length())
                    .isLessThan(1e-7);
        }
    }

    private static SplineSurface surface(Patch patch, int degree, double spacing) {
        return new SplineSurface(PatchRefinement.refine(List.of(patch), degree, spacing, SourceLocation.of("test")));
    }

    private static double error(int degree, double spacing) {
        SplineSurface surface = surface(Quadrics.sphere(1), degree, spacing);
        Subdomain whole = Subdomain.undivided(ThreadRanks.alone(), surface.triangles());
        Space space = new SplineSpace(whole, new Spline(surface, Optional.empty()));
        Tensor identity = new Tensor(Conductivity.isotropic(1), Vector3.ZERO, Vector3.ZERO);
        Csr matrix = space.stiffness(_ -> 1, _ -> identity, new Slivers(whole, _ -> false))
                .plus(1, space.mass(_ -> 1, false));
        Mesh spans = surface.supports();
        double[] u = new double[whole.ownedCount()];
        for (int span = 0; span < spans.elementCount(); span++) {
            for (SplineSurface.Point point : surface.gaussPoints(span)) {
                Vector3 at = point.at();
                for (int k = 0; k < point.values().length; k++) {
                    u[spans.node(span, k)] += point.area() * point.values()[k] * (13 * at.x() * at.y() + 3) * at.z();
                }
            }
        }
        new SparseCholesky(matrix).solve(u);
        double squares = 0;
        for (int span = 0; span < spans.elementCount(); span++) {
            for (SplineSurface.Point point : surface.gaussPoints(span)) {
                double miss = (point.at().x() * point.at().y() + 1) * point.at().z();
                for (int k = 0; k < point.values().length; k++) {
                    miss -= point.values()[k] * u[spans.node(span, k)];
                }
                squares += point.area() * miss * miss;
            }
        }
        return Math.sqrt(squares);
    }
}
