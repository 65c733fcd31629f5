using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.AspNetCore.Routing;
using Microsoft.OpenApi;
using Parapet.Desk.Accounts;
using Parapet.Desk.Storage;
using Parapet.Reports.Documents;

namespace Parapet.Desk.Api;

/// <summary>The JSON API and its OpenAPI document.</summary>
internal static class DeskApi
{
    private static readonly Dictionary<string, string> Refusals = new()
    {
        ["400"] = "A value, key or parameter is wrong or unknown.",
        ["401"] = "The token is missing, revoked or out of date.",
        ["403"] = "The account lacks the role, or may not do this to this permit.",
        ["404"] = "There is no such permit, item or record.",
        ["409"] = "Things stand otherwise: the status, the version or the assessment has changed, or is pending.",
        ["413"] = "The body is too large.",
        ["422"] = "A limit was reached, or some of the entries were refused.",
        ["429"] = "Too many requests came at once.",
        ["503"] = "The database is away.",
    };

    public static void AddApi(this IServiceCollection services)
    {
        services.AddHttpContextAccessor().AddScoped<PermitViewer>();
        services.AddScoped(provider =>
            Actor.Of(provider.GetRequiredService<IHttpContextAccessor>().HttpContext?.User ?? new())
        );
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(json =>
        {
            // A misspelt or repeated "isolates" that was passed over would make a permit look safer than it is.
            var options = DeskJson.Configure(json.SerializerOptions);
            options.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
            options.AllowDuplicateProperties = false;
            options.RespectNullableAnnotations = true;
            options.RespectRequiredConstructorParameters = true;
            options.NumberHandling = JsonNumberHandling.Strict;
        });
        services.AddOpenApi(document =>
            document
                .AddDocumentTransformer(DescribeAsync)
                .AddOperationTransformer(ListRefusalsAsync)
                .AddSchemaTransformer(TypeConvertedValuesAsync)
        );
    }

    public static void MapApi(this WebApplication app)
    {
        var api = app.MapGroup("/api");
        api.MapPermits();
        api.MapAssessments();
        api.MapBarriers();
        api.MapSteps();
        api.MapMirror();

        // The first is for tokens, and the second for a browser.
        app.MapOpenApi("/api/openapi.json");
        app.MapOpenApi("/openapi.json");
    }

    /// <summary>Opens routes only to accounts with one of some roles.</summary>
    public static T For<T>(this T routes, string roles)
        where T : IEndpointConventionBuilder => routes.RequireAuthorization(new AuthorizeAttribute { Roles = roles });

    private static Task DescribeAsync(
        OpenApiDocument document,
        OpenApiDocumentTransformerContext context,
        CancellationToken stop
    )
    {
        document.Info = new()
        {
            Title = "Parapet permit desk",
            Version = Report.Version,
            Description =
                "Times are ISO 8601 with an offset. A refusal is a problem document (RFC 9457) whose 'detail' says "
                + "why.",
        };
        document.AddComponent("token", new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
        document.Security = [new() { [new OpenApiSecuritySchemeReference("token", document)] = [] }];
        return Task.CompletedTask;
    }

    private static async Task ListRefusalsAsync(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken stop
    )
    {
        const string name = "Problem";
        context.Document!.AddComponent(name, await context.GetOrCreateSchemaAsync(typeof(ProblemDetails), null, stop));
        var problem = new OpenApiMediaType { Schema = new OpenApiSchemaReference(name, context.Document) };
        operation.Responses ??= [];
        foreach (var (status, meaning) in Refusals)
        {
            operation.Responses[status] = new OpenApiResponse
            {
                Description = meaning,
                Content = new Dictionary<string, OpenApiMediaType> { ["application/problem+json"] = problem },
            };
        }

        operation.RequestBody?.Content?.Remove("*/*");
        if (!HttpMethods.IsGet(context.Description.HttpMethod ?? ""))
        {
            operation.Parameters ??= [];
            operation.Parameters.Add(
                new OpenApiParameter
                {
                    Name = ApiGuards.IdempotencyHeader,
                    In = ParameterLocation.Header,
                    Description = "Any text. The same call with the same key, within a week, acts once.",
                    Schema = new OpenApiSchema { Type = JsonSchemaType.String },
                }
            );
        }
    }

    // The generator cannot see through a converter, and would leave these without a type.
    private static Task TypeConvertedValuesAsync(
        OpenApiSchema schema,
        OpenApiSchemaTransformerContext context,
        CancellationToken stop
    )
    {
        var type = context.JsonTypeInfo.Type;
        var plain = Nullable.GetUnderlyingType(type) ?? type;
        if (plain == typeof(double) || plain == typeof(DateTimeOffset))
        {
            var kind = plain == typeof(double) ? JsonSchemaType.Number : JsonSchemaType.String;
            schema.Type = plain == type ? kind : kind | JsonSchemaType.Null;
        }

        return Task.CompletedTask;
    }
}
