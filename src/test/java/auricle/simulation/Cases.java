package auricle.simulation;

/** Small cases that tests change with settings. */
public final class Cases {
    /** A front of cubic cells along a strip, started by its initial voltage. */
    public static final String STRIP = """
            [mesh]
            box = { size = [8, 1], spacing = 0.1 }

            [time]
            step = 0.02
            end = 16

            [[tissue]]
            cell = "cubic"
            intracellular = { along = "0.2 S/m", across = "0.05 S/m" }
            extracellular = { along = "0.6 S/m", across = "0.3 S/m" }

            [[initial]]
            region = { box = [[0, 0, 0], [1, 9, 9]] }
            voltage = 30

            [[probe]]
            name = "near"
            at = [4]

            [[probe]]
            name = "far"
            at = [6]
            """;

    /** A stimulated slab of atrial cells under a bath. */
    public static final String SLAB = """
            [mesh]
            box = { size = [6, 3, 1], spacing = 0.25, bath = 1 }
            fibres = [2, 1, 0]

            [time]
            step = 0.05
            end = 8

            [[tissue]]
            tags = [1]
            cell = "courtemanche-1998"
            intracellular = { along = "0.3 S/m", across = "0.06 S/m" }
            extracellular = { along = "0.6 S/m", across = "0.3 S/m" }

            [[bath]]
            tags = [2]
            conductivity = "0.7 S/m"

            [[stimulus]]
            region = { box = [[0, 0, 0], [1.5, 1.5, 1]] }
            strength = "80000 uA/cm^3"
            duration = 2

            [[probe]]
            name = "middle"
            at = [2.6, 1.4, 0.6]
            """;

    private Cases() {}
}
