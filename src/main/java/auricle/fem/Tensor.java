package auricle.fem;

import auricle.mesh.Conductivity;
import auricle.mesh.Vector3;

/**
 * A conductivity tensor, given by its eigenvalues and its fibre and sheet axes. With a zero fibre vector it is
 * isotropic, at the transverse conductivity.
 */
public record Tensor(Conductivity conductivity, Vector3 fibre, Vector3 sheet) {
    Vector3 times(Vector3 v) {
        Vector3 planar = v.times(conductivity.across())
                .plus(fibre.times((conductivity.along() - conductivity.across()) * fibre.dot(v)));
        if (!conductivity.needsSheets()) {
            return planar;
        }
        Vector3 normal = fibre.cross(sheet).unit();
        return planar.plus(normal.times((conductivity.normal() - conductivity.across()) * normal.dot(v)));
    }
}
