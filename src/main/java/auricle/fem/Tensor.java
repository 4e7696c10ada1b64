package auricle.fem;

import auricle.mesh.Conductivity;
import auricle.mesh.Vector3;

/** A conductivity with its axes in space. Without a fibre it is isotropic, at its value across the fibres. */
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
