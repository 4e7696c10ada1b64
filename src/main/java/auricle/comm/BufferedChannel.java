package auricle.comm;

/** The two arrays of a transport's channel. */
public abstract class BufferedChannel implements Channel {
    public final double[] outgoing;
    public final double[] incoming;

    public BufferedChannel(Peers sends, Peers receives) {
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
