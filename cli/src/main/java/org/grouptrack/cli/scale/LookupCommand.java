package org.grouptrack.cli.scale;

import com.google.protobuf.Message;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.grouptrack.cli.roles.Lifetime;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Site;
import org.grouptrack.evaluation.scale.Gauges;
import org.grouptrack.evaluation.scale.Load;
import org.grouptrack.evaluation.scale.LookupRun;
import org.grouptrack.evaluation.scale.internal.ListRun;
import org.grouptrack.service.IdentityClient;
import org.grouptrack.v1.GetSiteRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code grouptrack bench lookup}. */
@Command(
        name = "lookup",
        description = "Measures a service process that holds many identities: its first load, disk and memory, "
                + "its lists and restarts, and gets by id while it takes in more.",
        showDefaultValues = true,
        footer = {"", "Example:", "  grouptrack bench lookup --identities 3000000 --heap 512m"})
final class LookupCommand extends ScaleCommand {
    @Option(names = "--identities", description = "Stored before the first call, with two visits each.")
    private int identities = 1_000_000;

    @Option(names = "--seconds", description = "How long to measure gets.")
    private int seconds = 60;

    @Option(names = "--heap", description = "The service's heap.")
    private String heap = "512m";

    /** A service that has become ready, so many seconds after its process was started. */
    private record Replica(TestBed.Role role, IdentityClient client, Path data, double readySeconds) {
        /** Ends it as {@code kill} does, or as {@code kill -9}. */
        void stop(boolean forcibly) throws InterruptedException {
            if (forcibly) {
                role.process().destroyForcibly();
            } else {
                role.process().destroy();
            }
            role.process().waitFor();
        }
    }

    private record FirstLoad(long identities, double seconds, double processorSeconds, double diskMegabytes) {
        static FirstLoad of(Replica replica) {
            GetSiteRequest totals = GetSiteRequest.getDefaultInstance();
            return new FirstLoad(
                    replica.client().stub().getSite(totals).getIdentityCount(),
                    replica.readySeconds(),
                    replica.role().processorSeconds(),
                    TestBed.megabytesIn(replica.data()));
        }
    }

    private interface Starter {
        Replica start(Path data) throws IOException, InterruptedException;
    }

    @Override
    void measure(Lifetime lifetime) throws IOException, InterruptedException {
        positive("--identities", identities);
        positive("--seconds", seconds);
        Load load = new Load(campus(100), false);
        Site site = load.site("bench");
        TestBed bed = new TestBed(lifetime);
        LookupRun run = lifetime.keep(new LookupRun(bed.open(site), load));
        Starter starter = data -> {
            long began = System.nanoTime();
            TestBed.Role role = bed.start("serve", site, heap, "--data", data.toString());
            double readySeconds = (System.nanoTime() - began) / 1e9;
            return new Replica(role, lifetime.keep(IdentityClient.connect(role.address(), null)), data, readySeconds);
        };

        print("made-up identities  first load s  processor s  disk MB  live heap MB");
        run.write(identities / 10);
        Replica small = starter.start(bed.folder().resolve("tenth"));
        FirstLoad tenth = FirstLoad.of(small);
        double tenthHeap = small.role().liveMegabytes();
        report(tenth, tenthHeap);
        small.stop(true);
        run.write(identities - identities / 10);
        Replica replica = starter.start(bed.folder().resolve("all"));
        FirstLoad all = FirstLoad.of(replica);
        List<Double> gets = run.ask(replica.client(), seconds);
        // A full collection shrinks the heap, so it comes after the gets.
        double allHeap = replica.role().liveMegabytes();
        report(all, allHeap);
        print(
                "ten times the identities: %.1f times the first load, %.1f times the disk, %.2f times the heap",
                all.seconds() / tenth.seconds(), all.diskMegabytes() / tenth.diskMegabytes(), allHeap / tenthHeap);

        ListRun lists = new ListRun(site.cameras().stream().map(Camera::id).toList(), identities);
        report(lists.time(replica.client().stub()));
        print(
                "resident memory at its peak, with a %s heap: %.0f MB",
                heap, replica.role().peakResidentMegabytes());
        restart(replica, starter, lists);
        print(
                "%d gets/s while %d identities/s arrive: median %.2f ms, p99 %.2f ms, longest %.1f ms",
                LookupRun.CALLS_PER_SECOND,
                LookupRun.ARRIVALS_PER_SECOND,
                Gauges.percentile(gets, 0.5),
                Gauges.percentile(gets, 0.99),
                Gauges.percentile(gets, 1));
    }

    private void report(FirstLoad load, double heapMegabytes) {
        print(
                "%18d  %12.1f  %11.1f  %7.0f  %12.0f",
                load.identities(), load.seconds(), load.processorSeconds(), load.diskMegabytes(), heapMegabytes);
    }

    private void report(Map<String, List<ListRun.Call>> lists) {
        print("%-40s  mean records  median ms  p99 ms", "first page of");
        lists.forEach((name, calls) -> {
            List<Double> millis = calls.stream().map(ListRun.Call::millis).toList();
            print(
                    "%-40s  %12.0f  %9.1f  %6.1f",
                    name,
                    calls.stream().mapToInt(ListRun.Call::records).average().orElseThrow(),
                    Gauges.percentile(millis, 0.5),
                    Gauges.percentile(millis, 0.99));
        });
    }

    private void restart(Replica first, Starter starter, ListRun lists) throws IOException, InterruptedException {
        first.client().catchUp();
        List<Message> answers = lists.answers(first.client().stub());
        Replica replica = first;
        for (boolean forcibly : List.of(true, false)) {
            replica.stop(forcibly);
            replica = starter.start(replica.data());
            if (!lists.answers(replica.client().stub()).equals(answers)) {
                throw new IllegalStateException("the service answers differently after a restart");
            }
            print(
                    "restart after %s: ready in %.1f s, with the same %d answers",
                    forcibly ? "kill -9" : "a stop", replica.readySeconds(), answers.size());
        }
    }
}
