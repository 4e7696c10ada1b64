package auricle.simulation.velocity;

/** How much work a measurement of velocity may take. Lengths are in elements. */
enum Accuracy {
    /** For the velocities that every run prints. A bidomain is measured as its equivalent monodomain. */
    CHECK,
    CALIBRATION;

    /** The work on a strip goes with its squared length, so there are more of the short ones. */
    int strips(int dimension, int length) {
        double ofLongest = this == CHECK ? (dimension == 2 ? 1.5 : 0.7) : (dimension == 2 ? 3.5 : 2.2);
        return (int) Math.round(ofLongest * Math.pow((double) Course.LONGEST / length, 2));
    }

    /** How many strips are tried once, to choose those few from, in a mesh whose strips differ. */
    int surveyedStrips() {
        return this == CHECK ? 8 : 32;
    }

    /** The distance from a strip's centreline to its side. Waves are up to 2% slow on the narrower strips. */
    double halfWidth(int dimension) {
        if (this == CHECK) {
            return dimension == 2 ? 6 : 4;
        }
        return dimension == 2 ? 8 : 6;
    }

    /** A wider wavefront hardly feels the elements' shape, so a cable stands in for them. */
    double widestFront() {
        return this == CHECK ? 2 : 3.4;
    }
}
