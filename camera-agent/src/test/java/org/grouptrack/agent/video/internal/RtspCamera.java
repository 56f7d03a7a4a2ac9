package org.grouptrack.agent.video.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ServerSocketFactory;

/** A camera on loopback that asks for a login, and then sends MPEG-TS inside RTSP, over its one TCP connection. */
final class RtspCamera implements AutoCloseable {
    private static final int PAYLOAD = 7 * 188;

    /** Every line that it was sent. */
    final List<String> heard = new CopyOnWriteArrayList<>();

    /** Where it sends a viewer who has logged in; empty to serve the stream itself. */
    volatile String redirection = "";

    private final ServerSocket listener;
    private final byte[] stream;

    RtspCamera(ServerSocketFactory sockets, byte[] stream) throws IOException {
        this.stream = stream;
        listener = sockets.createServerSocket(0, 5, InetAddress.getByName("127.0.0.1"));
        Thread thread = new Thread(this::serve);
        thread.setDaemon(true);
        thread.start();
    }

    String address(String scheme) {
        return scheme + "://viewer:hunter2@127.0.0.1:" + listener.getLocalPort() + "/main";
    }

    private void serve() {
        while (!listener.isClosed()) {
            try (Socket viewer = listener.accept()) {
                BufferedReader in =
                        new BufferedReader(new InputStreamReader(viewer.getInputStream(), StandardCharsets.ISO_8859_1));
                List<String> request = new ArrayList<>();
                for (String line = in.readLine(); line != null; line = in.readLine()) {
                    heard.add(line);
                    request.add(line);
                    if (line.isEmpty()) {
                        answer(request, viewer.getOutputStream());
                        request.clear();
                    }
                }
            } catch (IOException viewerLeft) {
                continue;
            }
        }
    }

    private void answer(List<String> request, OutputStream out) throws IOException {
        String method = request.get(0).split(" ", 2)[0];
        String status = "200 OK";
        String rest = "\r\n";
        if (request.stream().noneMatch(line -> line.startsWith("Authorization: Basic dmlld2VyOmh1bnRlcjI="))) {
            status = "401 Unauthorized";
            rest = "WWW-Authenticate: Basic realm=\"camera\"\r\n\r\n";
        } else if (!redirection.isEmpty()) {
            status = "302 Moved";
            rest = "Location: " + redirection + "\r\n\r\n";
        } else if (method.equals("DESCRIBE")) {
            String description =
                    "v=0\r\ns=camera\r\nt=0 0\r\nm=video 0 RTP/AVP 33\r\na=rtpmap:33 MP2T/90000\r\na=control:ts\r\n";
            rest = "Content-Type: application/sdp\r\nContent-Length: " + description.length() + "\r\n\r\n"
                    + description;
        } else if (method.equals("SETUP")) {
            rest = "Session: 1\r\nTransport: RTP/AVP/TCP;unicast;interleaved=0-1\r\n\r\n";
        }
        String sequence = request.stream()
                .filter(line -> line.startsWith("CSeq"))
                .findFirst()
                .orElse("CSeq: 0");
        out.write(("RTSP/1.0 " + status + "\r\n" + sequence + "\r\n" + rest).getBytes(StandardCharsets.ISO_8859_1));
        for (int at = 0; method.equals("PLAY") && at < stream.length; at += PAYLOAD) {
            int length = Math.min(PAYLOAD, stream.length - at);
            ByteBuffer packet =
                    ByteBuffer.allocate(16 + length).putShort((short) 0x2400).putShort((short) (12 + length));
            packet.putShort((short) 0x8021)
                    .putShort((short) (at / PAYLOAD))
                    .putInt(at)
                    .putInt(1)
                    .put(stream, at, length);
            out.write(packet.array());
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
