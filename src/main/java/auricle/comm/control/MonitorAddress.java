package auricle.comm.control;

/** The host and port of a {@link FailureMonitor}, and the secret that it asks of every rank. */
public record MonitorAddress(String host, int port, String secret) {
    public static MonitorAddress decode(String text) {
        String[] fields = text.split(",", -1);
        return new MonitorAddress(fields[0], Integer.parseInt(fields[1]), fields[2]);
    }

    public String encode() {
        return host + "," + port + "," + secret;
    }
}
