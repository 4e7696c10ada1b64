package auricle.comm;

/** The two arrays of a transport's channel. */
abstract class BufferedChannel implements Channel {
    final double[] outgoing;
    final double[] incoming;

    BufferedChannel(Peers sends, Peers receives) {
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
