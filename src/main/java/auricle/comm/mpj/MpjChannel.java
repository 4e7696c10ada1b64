package auricle.comm.mpj;

import auricle.comm.BufferedChannel;
import auricle.comm.Peers;
import java.util.Arrays;

/** A channel of MPJ Express messages, whose tag sets them apart from those of other channels. */
final class MpjChannel extends BufferedChannel {
    private final Mpj mpj;
    private final int tag;
    private final Peers sends;
    private final Peers receives;
    private final Object[] requests;
    private int pending;

    MpjChannel(Mpj mpj, int tag, Peers sends, Peers receives) {
        super(sends, receives);
        this.mpj = mpj;
        this.tag = tag;
        this.sends = sends;
        this.receives = receives;
        requests = new Object[sends.ranks().length + receives.ranks().length];
    }

    @Override
    public void start() {
        for (int p = 0; p < receives.ranks().length; p++) {
            int sender = receives.ranks()[p];
            if (sender == mpj.rank()) {
                int own = sends.starts()[Arrays.binarySearch(sends.ranks(), sender)];
                System.arraycopy(outgoing, own, incoming, receives.starts()[p], receives.length(p));
            } else if (receives.length(p) > 0) {
                requests[pending++] = mpj.receive(incoming, receives.starts()[p], receives.length(p), sender, tag);
            }
        }
        for (int p = 0; p < sends.ranks().length; p++) {
            int receiver = sends.ranks()[p];
            if (receiver != mpj.rank() && sends.length(p) > 0) {
                requests[pending++] = mpj.send(outgoing, sends.starts()[p], sends.length(p), receiver, tag);
            }
        }
    }

    @Override
    public void finish() {
        while (pending > 0) {
            mpj.await(requests[--pending]);
        }
    }
}
