package org.grouptrack.cli.roles;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.NewTopic;
import org.grouptrack.core.site.Site;
import org.grouptrack.linker.streams.LinkerJob;
import org.grouptrack.wire.TopicSettings;
import org.grouptrack.wire.Topics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code grouptrack topics}. */
@Command(
        name = "topics",
        description = "Prints the topics, settings and rights that a site needs on a cluster, as a script for its"
                + " administrator. It connects to nothing.",
        footer = {
            "",
            "Examples:",
            "  grouptrack topics site.yaml --principal User:campus",
            "  grouptrack topics site.yaml --set max.message.bytes=8388608 --set segment.ms="
        })
final class TopicsCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private SiteOptions siteOptions;

    @Option(
            names = "--principal",
            paramLabel = "NAME",
            description = "Whom the roles log in as. Default: ${DEFAULT-VALUE}.")
    private String principal = "User:grouptrack";

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "A topic setting that the cluster's policy demands. An empty value leaves the setting out.")
    private Map<String, String> demanded = new TreeMap<>();

    @Override
    public void run() {
        Site site = siteOptions.read();
        Topics names = Topics.of(site.name());
        TopicSettings settings = Clusters.sharedSettings(site).withAlerts();
        List<NewTopic> topics = new ArrayList<>(settings.topics(names));
        List<NewTopic> internal = LinkerJob.internalTopics(names, settings);
        topics.addAll(internal);
        String server = "--bootstrap-server "
                + quoted(site.kafka().bootstrap().orElse("127.0.0.1:" + BrokerCommand.DEFAULT_PORT)) + " \"$@\"";

        PrintWriter out = spec.commandLine().getOut();
        out.println("#!/bin/sh");
        out.println("# Arguments go to Kafka's tools, such as --command-config admin.properties.");
        out.println("set -e");
        out.println();
        out.println("# Topics. All need one number of partitions, and their cleanup.policy and retention.ms.");
        out.println("# segment.ms and max.compaction.lag.ms bound how long erased bytes stay on disk.");
        out.println("# alerts and alert-progress are used only once the site file has alert rules.");
        for (NewTopic topic : topics) {
            out.println("kafka-topics.sh " + server + " --create --if-not-exists " + layout(topic));
        }
        String allow = "kafka-acls.sh " + server + " --add --allow-principal " + quoted(principal);
        String prefixed = " " + names.prefix() + ". --resource-pattern-type prefixed";
        out.println();
        out.println("# Rights. With Create and AlterConfigs on these topics too, the roles make and update them.");
        out.println(allow + operations("Read", "Write", "Describe", "DescribeConfigs") + " --topic" + prefixed);
        out.println(allow + operations("Read", "Describe") + " --group" + prefixed);
        out.println(allow + operations("Write", "Describe") + " --transactional-id" + prefixed);
        internal.stream()
                .filter(topic -> topic.configs().equals(settings.purgedByReader()))
                .forEach(topic -> out.println(allow + operations("Delete") + " --topic " + topic.name()));
        for (String source : Clusters.sourceTopics(site)) {
            out.println(allow + operations("Read", "Describe") + " --topic " + source);
        }
        out.flush();
    }

    private String layout(NewTopic topic) {
        StringBuilder text = new StringBuilder("--topic " + topic.name() + " --partitions " + topic.numPartitions());
        if (topic.replicationFactor() > 0) {
            text.append(" --replication-factor ").append(topic.replicationFactor());
        }
        Map<String, String> settings = new TreeMap<>(topic.configs());
        settings.putAll(demanded);
        settings.values().removeIf(String::isEmpty);
        settings.forEach((key, value) -> text.append(" --config ").append(quoted(key + "=" + value)));
        return text.toString();
    }

    private static String operations(String... names) {
        return " --operation " + String.join(" --operation ", names);
    }

    private static String quoted(String word) {
        return word.matches("[\\w.,:=@/-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
