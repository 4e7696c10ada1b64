package auricle.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FaceElementsTest {
    @Test
    void onlyAnElementWithinOneLargerElementIsAFace() {
        int[][] elements = {
            {2, 0, 1}, // a face, listed before its tetrahedron
            {0, 1, 2, 3},
            {1, 2, 3, 4},
            {3, 2, 1}, // the face between the two
            {4, 1}, // an edge
            {0, 4}, // an edge of the next triangle alone
            {0, 1, 4}, // has its nodes in the two, but not in one
            {4, 5, 6},
            {6, 5}, // an edge of a free triangle
            {6, 7}
        };
        assertThat(FaceElements.of(Meshes.of(new double[24], elements)))
                .containsExactly(true, false, false, true, true, true, false, false, true, false);
    }

    @Test
    void aBridgeBetweenTwoLayersIsNoFace() {
        assertThat(FaceElements.of(Meshes.of(new double[18], new int[][] {{0, 1, 2}, {3, 4, 5}, {0, 3}})))
                .containsExactly(false, false, false);
    }

    @Test
    void aMeshOfOneDimensionHasNone() {
        assertThat(FaceElements.of(Meshes.box(1, 1, 2, 2, 2))).hasSize(72).containsOnly(false);
    }
}
