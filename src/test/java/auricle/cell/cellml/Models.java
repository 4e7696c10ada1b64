package auricle.cell.cellml;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes small CellML files. Mathematics is given in prefix form: (plus x 1) or (piecewise (piece a c) (otherwise b)). */
final class Models {
    static final String UNITS = """
<units name="ms"><unit units="second" prefix="milli"/></units>
<units name="mV"><unit units="volt" prefix="-3"/></units>
<units name="uA"><unit units="ampere" multiplier="1e-6"/><unit units="metre" prefix="centi" exponent="-2"/></units>
<units name="uF"><unit units="farad" prefix="micro"/><unit units="metre" prefix="centi" exponent="-2"/></units>
""";

    private Models() {}

    static Path write(Path file, String version, String body) throws IOException {
        return Files.writeString(
                file,
                "<model name='m' xmlns='http://www.cellml.org/cellml/" + version
                        + "#' xmlns:xlink='http://www.w3.org/1999/xlink'>\n" + UNITS + body + "</model>");
    }

    /** Variables read "name:units" or "name:units=initial", with spaces between. */
    static String component(String name, String variables, String... equations) {
        var xml = new StringBuilder("<component name='" + name + "'>\n");
        for (String variable : variables.split(" ", -1)) {
            String[] parts = variable.split("[:=]", -1);
            xml.append("<variable name='%s' units='%s'%s/>\n"
                    .formatted(
                            parts[0],
                            parts[1].isEmpty() ? "dimensionless" : parts[1],
                            parts.length > 2 ? " initial_value='" + parts[2] + "'" : ""));
        }
        xml.append("<math xmlns='http://www.w3.org/1998/Math/MathML'>");
        for (String equation : equations) {
            xml.append(math("(eq " + equation + ")")).append('\n');
        }
        return xml + "</math></component>\n";
    }

    /** In the form of CellML 2.0, for variables of the same name. */
    static String connect(String first, String second, String... variables) {
        return "<connection component_1='" + first + "' component_2='" + second + "'>"
                + Stream.of(variables)
                        .map(name -> "<map_variables variable_1='" + name + "' variable_2='" + name + "'/>")
                        .collect(Collectors.joining())
                + "</connection>\n";
    }

    /** x' is the derivative by t. */
    private static String math(String prefix) {
        var xml = new StringBuilder();
        Deque<String> open = new ArrayDeque<>();
        for (String token : prefix.replace(")", " )").split(" +", -1)) {
            if (token.equals(")")) {
                xml.append("</" + open.pop() + ">");
            } else if (token.matches("\\((piece|piecewise|otherwise|degree|logbase)")) {
                open.push(token.substring(1));
                xml.append("<" + open.peek() + ">");
            } else if (token.startsWith("(")) {
                open.push("apply");
                xml.append("<apply><" + token.substring(1) + "/>");
            } else if (token.endsWith("'")) {
                xml.append("<apply><diff/><bvar><ci>t</ci></bvar><ci>" + token.replace("'", "") + "</ci></apply>");
            } else {
                xml.append(
                        token.startsWith("<")
                                ? token.replace('~', ' ')
                                : MathMl.isNumber(token) ? "<cn>" + token + "</cn>" : "<ci> " + token + " </ci>");
            }
        }
        return xml.toString();
    }
}
