package auricle.casefile.opencarp;

import auricle.casefile.Case;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** openCARP's stimuli, in the spelling {@code stim[]} or the older {@code stimulus[]}. Pulses are square. */
record ParStimuli(ParFile par, double end) {
    private static final List<String> KINDS = List.of("transmembrane", "extracellular", "voltage", "ground");
    private static final List<String> UNITS = List.of("uA/cm^2", "uA/cm^3", "mV", "");

    /** Returns the stimuli, without the currents of zero strength that unfilled slots of num_stim leave. */
    List<TableBuilder> all() {
        return IntStream.range(0, par.count("num_stim", 0, "stim", "stimulus"))
                .mapToObj(this::stimulus)
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<TableBuilder> stimulus(int index) {
        String newer = "stim[" + index + "].";
        String older = "stimulus[" + index + "].";
        ParFile.Entry type = par.either(0, newer + "crct.type", older + "stimtype");
        ParFile.Entry strength = par.either(0, newer + "pulse.strength", older + "strength");
        ParFile.Entry start = par.either(0, newer + "ptcl.start", older + "start");
        ParFile.Entry pulses = par.either(1, newer + "ptcl.npls", older + "npls");
        int count = pulses.integer(0, Case.Stimulus.MAX_PULSES);
        double remaining = Math.max(1, end - start.number());
        ParFile.Entry period = par.either(remaining / Math.max(1, count), newer + "ptcl.bcl", older + "bcl");
        ParFile.Entry duration =
                par.either(count > 1 ? period.number() : remaining, newer + "ptcl.duration", older + "duration");
        Optional<ParFile.Entry> list = par.find(newer + "ptcl.stimlist", older + "stimlist");
        par.get(newer + "pulse.shape", 0).integer(0, 0);
        int kind = type.integer(0, KINDS.size() - 1);
        TableBuilder table = new TableBuilder(strength.origin())
                .put("kind", KINDS.get(kind), type.origin())
                .put("region", region(newer, older));
        table.put(
                "name",
                par.find(newer + "name", older + "name")
                        .map(name -> index + " " + name.text())
                        .orElse(String.valueOf(index)));
        if (kind == KINDS.indexOf("ground")) {
            return Optional.of(table);
        }
        table.number("strength", strength, UNITS.get(kind))
                .number("duration", duration, "")
                .number("start", start, "");
        if (list.isPresent()) {
            ParFile.Entry times = list.get();
            table.put(
                    "start",
                    Pattern.compile("[,\\s]+")
                            .splitAsStream(times.text())
                            .map(times::number)
                            .toList(),
                    times.origin());
        } else if (count > 1) {
            table.number("period", period, "").put("pulses", count, pulses.origin());
        }
        return Optional.of(table)
                .filter(_ -> count > 0 && (strength.number() != 0 || kind == KINDS.indexOf("voltage")));
    }

    private TableBuilder region(String newer, String older) {
        Optional<ParFile.Entry> file = par.find(newer + "elec.vtx_file", older + "vtx_file");
        boolean isSphere = par.get(newer + "elec.geom_type", 2).integer(1, 2) == 1;
        ParFile.Entry radius = par.get(newer + "elec.radius", 0);
        boolean centred = par.get(older + "ctr_def", 0).integer(0, 1) == 1;
        List<List<Double>> corners = List.of(new ArrayList<>(), new ArrayList<>());
        List<ParFile.Entry> given = new ArrayList<>();
        boolean isNewer = IntStream.range(0, 6)
                        .mapToObj(k -> par.find(newer + "elec.p" + k / 3 + "[" + k % 3 + "]"))
                        .flatMap(Optional::stream)
                        .toList()
                        .size()
                > 0;
        for (int axis = 0; axis < 3; axis++) {
            ParFile.Entry origin = par.get(older + "xyz".charAt(axis) + "0", 0);
            double extent = par.get(older + "xyz".charAt(axis) + "d", 100).number();
            for (int corner = 0; corner < 2; corner++) {
                given.add(isNewer ? par.get(newer + "elec.p" + corner + "[" + axis + "]", 0) : origin);
                double shift = isNewer ? 0 : extent * (corner - (centred ? 0.5 : 0));
                corners.get(corner).add((given.getLast().number() + shift) / 1000);
            }
        }
        TableBuilder region = new TableBuilder(file.orElse(given.getFirst()).origin());
        if (file.isPresent()) {
            region.put("nodes", ParCase.path(file.get(), ".vtx").toString());
        } else if (isSphere) {
            region.table("sphere").put("centre", corners.getFirst()).number("radius", radius, "um");
        } else {
            region.put("box", corners);
        }
        return region;
    }
}
