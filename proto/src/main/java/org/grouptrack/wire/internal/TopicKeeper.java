package org.grouptrack.wire.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * Makes topics and keeps their settings, asking for no more than is needed: it describes before it creates or alters,
 * and takes the nearest settings that the cluster's policy allows. Any number of processes may do so at once.
 */
public final class TopicKeeper {
    private final Admin admin;

    public TopicKeeper(Admin admin) {
        this.admin = admin;
    }

    /** Creates the topics that do not exist. One that the caller may not even describe is left to another role. */
    public void createMissing(List<NewTopic> topics) {
        var described = admin.describeTopics(topics.stream().map(NewTopic::name).toList())
                .topicNameValues();
        List<NewTopic> missing = new ArrayList<>();
        int hidden = 0;
        for (NewTopic topic : topics) {
            try {
                await(Objects.requireNonNull(described.get(topic.name())));
            } catch (UnknownTopicOrPartitionException e) {
                missing.add(topic);
            } catch (TopicAuthorizationException e) {
                if (++hidden == topics.size()) {
                    throw new ClusterRefusalException("Kafka gives this user no right to " + topic.name(), e);
                }
            }
        }
        if (missing.isEmpty()) {
            return;
        }
        var created = admin.createTopics(missing).values();
        for (NewTopic topic : missing) {
            try {
                awaitOrNegotiate(Objects.requireNonNull(created.get(topic.name())), topic);
            } catch (TopicExistsException madeByAnother) {
                continue;
            } catch (AuthorizationException e) {
                throw new ClusterRefusalException(
                        "the topic " + topic.name() + " is missing, and Kafka does not let this user create it", e);
            }
        }
    }

    private void awaitOrNegotiate(KafkaFuture<Void> created, NewTopic topic) {
        if (refusal(created).isEmpty()) {
            return;
        }
        Map<String, String> essential = TopicPolicy.essential(topic.configs());
        refusal(validate(topic, topic.name(), essential)).ifPresent(refusal -> {
            throw new ClusterRefusalException(
                    "the cluster's policy refuses the topic " + topic.name() + " with " + essential + " ("
                            + refusal.getMessage()
                            + "); change retention, kafka.replicas or kafka.partitions to suit it",
                    refusal);
        });
        await(admin.createTopics(List.of(like(topic, topic.name(), allowed(topic, topic.name()))))
                .all());
    }

    private Map<String, String> allowed(NewTopic topic, String name) {
        return TopicPolicy.nearest(
                topic.configs(),
                settings -> refusal(validate(topic, name, settings)).isEmpty());
    }

    /**
     * Brings an existing topic as near to its wanted settings as rights and policy allow.
     *
     * @return the settings in force; empty when the caller may not read them
     */
    public Optional<Map<String, String>> align(NewTopic topic) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
        Map<String, String> actual = new HashMap<>();
        try {
            for (Config config :
                    await(admin.describeConfigs(List.of(resource)).all()).values()) {
                config.entries().stream()
                        .filter(entry -> entry.value() != null)
                        .forEach(entry -> actual.put(entry.name(), entry.value()));
            }
        } catch (AuthorizationException e) {
            return Optional.empty();
        }
        if (!actual.entrySet().containsAll(topic.configs().entrySet())) {
            target(topic).forEach((key, value) -> {
                for (String offer : TopicPolicy.offers(key, value)) {
                    if (offer.equals(actual.get(key)) || alter(resource, key, offer)) {
                        actual.put(key, offer);
                        return;
                    }
                }
            });
        }
        return Optional.of(actual);
    }

    /** What a new topic may not have is not given to an old one either, though the cluster might not notice. */
    private Map<String, String> target(NewTopic topic) {
        String unused = topic.name() + "-trial";
        try {
            boolean limited = refusal(validate(topic, unused, topic.configs())).isPresent()
                    && refusal(validate(topic, unused, TopicPolicy.essential(topic.configs())))
                            .isEmpty();
            return limited ? allowed(topic, unused) : topic.configs();
        } catch (InvalidConfigurationException | TopicExistsException cannotAsk) {
            return topic.configs();
        }
    }

    private boolean alter(ConfigResource resource, String key, String value) {
        AlterConfigOp change = new AlterConfigOp(new ConfigEntry(key, value), AlterConfigOp.OpType.SET);
        try {
            return refusal(admin.incrementalAlterConfigs(Map.of(resource, List.of(change)))
                            .all())
                    .isEmpty();
        } catch (AuthorizationException e) {
            return false;
        }
    }

    private KafkaFuture<Void> validate(NewTopic topic, String name, Map<String, String> settings) {
        return admin.createTopics(List.of(like(topic, name, settings)), new CreateTopicsOptions().validateOnly(true))
                .all();
    }

    private static NewTopic like(NewTopic topic, String name, Map<String, String> settings) {
        return new NewTopic(name, topic.numPartitions(), topic.replicationFactor()).configs(settings);
    }

    private static Optional<KafkaException> refusal(KafkaFuture<Void> request) {
        try {
            await(request);
            return Optional.empty();
        } catch (KafkaException e) {
            if (TopicPolicy.isRefusal(e)) {
                return Optional.of(e);
            }
            throw e;
        }
    }

    private static <T> T await(KafkaFuture<T> request) {
        try {
            return request.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
        }
    }
}
