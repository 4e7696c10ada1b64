package auricle.comm;

/** A channel that owns its send and receive buffers. */
public abstract class BufferedChannel implements Channel {
    protected final double[] outgoing;
    protected final double[] incoming;

    protected BufferedChannel(Peers sends, Peers receives) {
        outgoing = new double[sends.length()];
        incoming = new double[receives.length()];
    }

    @Override
    public final double[] outgoing() {
        return outgoing;
    }

    @Override
    public final double[] incoming() {
        return incoming;
    }
}
