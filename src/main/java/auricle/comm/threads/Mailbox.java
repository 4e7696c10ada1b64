package auricle.comm.threads;

/** A double buffer that carries numbered messages of one length from one thread rank to another. */
final class Mailbox {
    private final SpinWaiter sender;
    private final SpinWaiter receiver;
    private final double[][] slots;
    private final PaddedCounter sent = new PaddedCounter();
    private final PaddedCounter received = new PaddedCounter();

    Mailbox(SpinWaiter sender, SpinWaiter receiver, int length) {
        this.sender = sender;
        this.receiver = receiver;
        this.slots = new double[2][length];
    }

    int length() {
        return slots[0].length;
    }

    /** Never waits: {@link #awaitRoom} has come first, except before the first two messages. */
    void send(long message, double[] values, int offset) {
        System.arraycopy(values, offset, slots[(int) (message & 1)], 0, length());
        sent.set(message);
        receiver.wake();
    }

    void receive(long message, double[] values, int offset) {
        receiver.await(sent, message);
        System.arraycopy(slots[(int) (message & 1)], 0, values, offset, length());
        received.set(message);
        sender.wake();
    }

    /** Holds the sender back until the slot of this message has been read. */
    void awaitRoom(long message) {
        sender.await(received, message - 2);
    }
}
