package auricle.comm.launch;

import java.nio.file.Path;
import java.util.Optional;

/**
 * The user's choice of where the ranks run and what starts them.
 *
 * @param hostFile the machines file of {@code --hosts}
 * @param method the value of {@code --start}
 */
public record Placement(Optional<Path> hostFile, Optional<LaunchMethod> method) {
    public boolean isDefault() {
        return hostFile.isEmpty() && method.isEmpty();
    }
}
